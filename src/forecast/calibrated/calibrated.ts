import { type Count, countedBallots, expectedBallots, unitBallots } from '../../election/count.ts';
import type { Outlook } from '../../engine/outlook.ts';
import { sampledOutlook } from '../../engine/sampled-outlook.ts';
import { solve } from '../../engine/solve.ts';
import { advise } from '../call-rule.ts';
import type { Interval, StillOut } from '../insight.ts';
import { outOfReach } from '../out-of-reach.ts';
import { stillOut } from '../still-out.ts';
import { pastEstimateWarning } from '../partial-count.ts';
import { withLean, withMore } from '../scenario.ts';
import type { Forecast, ForecastOptions } from '../types.ts';
import type { Constants } from './constants.ts';
import { affordableDraws } from './simulation/contenders.ts';
import { Draws } from './simulation/draws.ts';
import { FITTED } from './fitted.ts';
import { baselineFit } from './report/baseline-fit.ts';
import { flare, MATCHED_STEP, settledShare } from './report/flares.ts';
import { headToHead, trailingNeed } from './report/head-to-head.ts';
import { lastThreeOf } from './report/last-three.ts';
import { margins } from './report/margins.ts';
import { noiseFor } from './simulation/noise.ts';
import { outstandingBallots } from './first-choices/outstanding.ts';
import { project } from './first-choices/projection.ts';
import { Rounds } from './transfers/rounds.ts';
import { Simulator } from './simulation/simulator.ts';
import { type Survey, surveyCount } from './first-choices/survey.ts';
import { sharedErrors } from './report/shared-errors.ts';
import { looksSwapped, type Matched, matchedOf } from './swing/matched.ts';
import { swingProjection } from './swing/swing-projection.ts';
import { transferBasis } from './report/transfer-basis.ts';

type Options = Pick<ForecastOptions, 'seed' | 'scenario' | 'elsewhere'>;

/** What the draws give, before the call rule has looked at it. */
type Simulated = Outlook &
  Pick<
    Forecast,
    | 'range'
    | 'margin'
    | 'deciding'
    | 'transfers'
    | 'lastThree'
    | 'threeWay'
    | 'baseline'
    | 'sharedErrors'
    | 'warnings'
  > &
  Pick<StillOut, 'need'> & { readonly isSuspect?: boolean };

const SWAPPED_SWING =
  'A very large swing has reversed the major parties’ order since last time: check that two columns are not exchanged.';
const SWAPPED_PAIR =
  'The two-candidate count is far from the first choices, and would fit them the other way round: check its two figures.';

/** The calibrated forecast of an open race: ballots are outstanding, or rankings are unpublished. */
export function calibratedForecast(
  count: Count,
  options: Options = {},
  constants: Constants = FITTED,
): Forecast {
  const { scenario } = options;
  const outstanding = withMore(outstandingBallots(count), scenario ?? {});
  const counted = countedBallots(count);
  const pastEstimate = outstanding.ballots > 0 && expectedBallots(count) === counted;
  const expected =
    pastEstimate || scenario?.more ? counted + Math.round(outstanding.ballots) : expectedBallots(count);
  // Once the estimate is passed, nothing bounds what is still to come.
  const bound = pastEstimate ? undefined : outOfReach(count, outstanding.most);
  const survey = surveyCount(count, outstanding);
  const matched = outstanding.ballots > 0 ? matchedOf(count, outstanding) : undefined;
  const {
    need,
    isSuspect,
    warnings = [],
    ...simulated
  } = (survey.observations.length === 0 && !matched) || survey.candidates === 1
    ? nothingKnown(count)
    : simulate(count, survey, matched, bound?.candidates ?? [], options, constants);
  const lots =
    outstanding.ballots > 0 ? { ...stillOut(count, outstanding), ...(need && { need }) } : undefined;
  const evidence = {
    win: simulated.win,
    counted,
    expected: Math.max(expected, outstanding.turnout?.suggested ?? 0),
    stillOut: lots,
    outOfReach: bound?.candidates ?? [],
    pastEstimate,
    isSuspect,
    isMatched: matched !== undefined && count.rules?.fullPreferential,
  };
  const { callable, reasons } = advise(evidence);
  const notes = pastEstimate ? [...warnings, pastEstimateWarning(expected - counted)] : warnings;
  return {
    format: 'forecast/1',
    model: 'calibrated',
    counted,
    expected,
    final: outstanding.ballots === 0 && reasons[0]?.kind === 'unassailable',
    ...simulated,
    ...(scenario ? { callable: null, scenario } : { callable, callReasons: reasons }),
    ...(bound && { outOfReach: bound }),
    ...(lots && { stillOut: lots }),
    ...(outstanding.turnout && { turnout: outstanding.turnout }),
    ...(notes.length > 0 && { warnings: notes }),
  };
}

/** The round of three in a finished count. Round tables show one exit from it, and the model supplies the other two. */
export function finishedLastThree(count: Count, result: Outlook): Pick<Forecast, 'lastThree' | 'threeWay'> {
  if (count.candidates.length < 3) return {};
  // With nothing left to foresee, the ranked units are pooled, which spares the kriging of their places.
  const pooled = new Map<string, number>();
  for (const { rankings = {} } of count.units) {
    for (const key in rankings) pooled.set(key, (pooled.get(key) ?? 0) + rankings[key]!);
  }
  const ranked = { id: 'ranked', rankings: Object.fromEntries(pooled) };
  const units = count.units.every((unit) => unit.rankings ?? unitBallots(unit) === 0)
    ? [ranked]
    : count.units;
  const whole = { ...count, units, complete: true, releases: undefined };
  const survey = surveyCount(whole, outstandingBallots(whole));
  if (survey.observations.length === 0) return {};
  return lastThreeOf(whole, result, new Rounds(whole, survey, project(survey, FITTED), FITTED));
}

function nothingKnown({ candidates }: Count): Simulated {
  const ids = candidates.map(({ id }) => id);
  return {
    ...solve(ids, [], {}),
    range: Object.fromEntries(ids.map((id) => [id, [ids.length === 1 ? 1 : 0, 1]])),
  };
}

function simulate(
  count: Count,
  survey: Survey,
  matched: Matched | undefined,
  ruledOut: readonly string[],
  { seed = 1, scenario = {}, elsewhere }: Options,
  constants: Constants,
): Simulated {
  const ids = count.candidates.map(({ id }) => id);
  const projected = matched
    ? swingProjection(matched, survey, elsewhere, constants)
    : project(survey, constants);
  const projection = withLean(projected, ids, scenario);
  const rounds = new Rounds(count, survey, projection, constants);
  const simulator = new Simulator(survey, projection, rounds, noiseFor(seed), constants.carry.carry);
  const alsoRans = simulator.alsoRans.length;
  const draws = new Draws(simulator, affordableDraws(ids.length - alsoRans, rounds.trie.size));
  const outlook = sampledOutlook(ids, draws.withDoubt(ruledOut.map((id) => ids.indexOf(id))));

  const { pair } = outlook.pairings[0]!;
  const ballots = survey.outstanding.ballots * survey.validShare;
  const duel = headToHead(rounds, projection, ballots, [ids.indexOf(pair[0]), ids.indexOf(pair[1])]);
  const transfers = transferBasis(count, outlook.tree, rounds);
  const baseline = baselineFit(survey, projection);
  const countable =
    projection.variance * (duel.outstanding[duel.pair[0]]! + duel.outstanding[duel.pair[1]]!) * ballots;
  const settled = settledShare(
    countedBallots(count),
    survey.outstanding.ballots,
    ((matched ? MATCHED_STEP : 1) * countable) / (countable + duel.unknownVariance),
  );
  const suspicions = [
    ...(matched && looksSwapped(matched) ? [SWAPPED_SWING] : []),
    ...(rounds.pairs.some((known) => known.looksSwapped) ? [SWAPPED_PAIR] : []),
  ];
  const gaps = margins(ids, draws, simulator, pair);
  return {
    ...outlook,
    range: Object.fromEntries(ids.map((id): [string, Interval] => [id, flare(outlook.win[id]!, settled)])),
    ...gaps,
    ...sharedErrors(count, outlook, gaps.margin, projection),
    transfers,
    ...lastThreeOf(count, outlook, rounds, draws),
    ...(baseline && { baseline }),
    need: trailingNeed(ids, duel, transfers.basis !== 'counted'),
    isSuspect: suspicions.length > 0,
    warnings: [
      ...suspicions,
      ...(alsoRans > 0
        ? [`The ${alsoRans} weakest candidates are taken to go out first, in order of their votes.`]
        : []),
    ],
  };
}
