import { historySteps } from './history.ts';
import { heldEntries, questionOf } from './holds/waiting.ts';
import { inBrief, largestMove, logPage } from './log.ts';
import { declaredIn, factsOf, listingOf, type Presentation, presented } from './present.ts';
import { countOf, type Race } from './race.ts';
import { ledgerOf, timelineOf } from './timeline.ts';
import { sourceTotals } from './unit-table.ts';
import { type DeskRace, type DeskSummary, isFailing, type PairAlerts } from './views.ts';
import type { Count } from '../election/count.ts';
import { figure } from '../election/figure.ts';
import { chanceOfPair } from '../election/swing.ts';
import { pairCounts } from '../election/two-candidate.ts';
import type { Forecast } from '../forecast/types.ts';
import type { RaceSummary } from './published.ts';

const MOVED_WITHIN_MS = 10 * 60_000;
/** With less of the expected vote in, a few small places can make any pair look wrong. */
const ENOUGH_FOR_PAIR = 0.05;

export function deskRace(race: Race, presentation: Presentation): DeskRace {
  const { computing = false, sources = [] } = presentation;
  const { summary, forecast, chancesAt } = presented(race, presentation);
  const question = questionOf(race);
  return {
    ...factsOf(race, presentation),
    forecast,
    computing,
    lastDropAt: race.lastDropAt,
    held: heldEntries(race, presentation.test),
    ...(question && { question }),
    ...declaredIn(race),
    ...pairAlerts(countOf(race), summary, forecast),
    rulings: race.rulings.map((ruled) => ({ ...ruled, ruling: inBrief(ruled.ruling) })),
    strangers: countOf(race)
      .candidates.slice(race.setup.candidates.length)
      .map(({ id }) => id),
    sourceTotals: sourceTotals(ledgerOf(race)),
    ...(race.alert && { alert: race.alert }),
    log: logPage(race, chancesAt),
    logLength: timelineOf(race).events.length,
    sources,
  };
}

export function deskSummary(race: Race, presentation: Presentation): DeskSummary {
  const { tabulation, sources = [] } = presentation;
  const { summary, forecast, chancesAt } = presented(race, presentation);
  const steps = historySteps(race);
  const since = Date.parse(steps.at(-1)!.at) - MOVED_WITHIN_MS;
  const first = Math.max(0, steps.findIndex(({ at }) => Date.parse(at) >= since) - 1);
  // Every race leaves its starting chances with its first votes, which is no cause for attention.
  const moves = steps
    .slice(first)
    .filter((step) => step.isTotalled() && step.totals().counted > 0)
    .map(({ key }) => largestMove(chancesAt(key), forecast));
  return {
    ...listingOf({ ...summary, tabulation, win: forecast?.win }),
    held: [...timelineOf(race).drops.values()].filter(({ state }) => state === 'held').length,
    ...declaredIn(race),
    ...pairAlerts(countOf(race), summary, forecast),
    asks: ledgerOf(race).doubt !== undefined,
    callable: forecast?.callable ?? null,
    moved: Math.max(0, ...moves.map((move) => (move ? Math.abs(move.to - move.from) : 0))),
    lastDropAt: race.lastDropAt,
    failingSources: sources.filter(isFailing).length,
  };
}

function pairAlerts(
  { units }: Count,
  { twoCandidate, counted, expected }: Omit<RaceSummary, 'win'>,
  forecast: Forecast | null,
): PairAlerts {
  const { setAside, swapped } = pairCounts(units);
  const pairsSetAside = setAside.map((unit) => {
    const figures = Object.values(unit.twoCandidate).map(figure).join(' and ');
    const why = swapped.includes(unit)
      ? `its figures, ${figures}, look swapped: only the other way round would preferences flow as they do elsewhere`
      : `its figures, ${figures}, leave a candidate with fewer votes than they started with`;
    return { unit: unit.id, why };
  });
  const { pair, likelier } = twoCandidate ?? {};
  const isWrong = pair && likelier && forecast && counted >= ENOUGH_FOR_PAIR * expected;
  return {
    ...(isWrong && { wrongPair: { pair, likelier, chance: chanceOfPair(pair, forecast) } }),
    ...(setAside.length > 0 && { pairsSetAside }),
  };
}
