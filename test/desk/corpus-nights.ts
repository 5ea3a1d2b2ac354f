import { votesIn } from '../../src/desk/first-choices.ts';
import { timelineOf } from '../../src/desk/timeline.ts';
import { countedBallots, unitBallots } from '../../src/election/count.ts';
import { normal, seededRandom } from '../../src/election/random.ts';
import { arrivalOrder } from '../../src/replay/order.ts';
import { outstandingUnit } from '../../src/replay/part-of-unit.ts';
import { firstChoicesOnly } from '../../src/replay/snapshots.ts';
import { corpusFiles, sharedJson } from '../shared-data.ts';
import { night } from './night.ts';

/** A night's work grows as the square of its units, so a contest with more than this is slow to replay. */
const FEW_UNITS = 100;
/** The smallest contest in which the desk asks whether two units overlap. */
const ASKED_ABOUT = 'new-york-city-2021-dem-council-member-49th-council-district.json';

export const wholeCorpus = () => corpusFiles().map((file) => ({ file, ...sharedJson('corpus', file) }));

/** Every contest of few units, and the smallest of each city's or state's others, with one that raises a question. */
export function corpusSample() {
  const all = wholeCorpus();
  const placeOf = ({ file }) => file.split(/-\d{4}/)[0];
  const large = all
    .filter(({ units }) => units.length > FEW_UNITS)
    .sort((a, b) => a.units.length - b.units.length);
  return all.filter(
    (count) =>
      !large.includes(count) ||
      count.file === ASKED_ABOUT ||
      count === large.find((other) => placeOf(other) === placeOf(count)),
  );
}

/**
 * Replays the contests, with estimates wrong by 5% overall and 15% a unit, answering what is asked. Before one
 * drop in `swapEvery`, a copy with the first choices of the contest's two leaders exchanged is judged too.
 */
export function replayCorpus(counts, { order, style, swapEvery = 10 }) {
  const random = seededRandom(7);
  const result = { drops: 0, held: 0, kinds: {}, swaps: 0, caught: 0, miscounted: 0 };
  for (const count of counts) {
    const units = arrivalOrder(count.units.filter(unitBallots), order, 3);
    const turnout = Math.exp(0.05 * normal(random));
    const estimate = (unit) => Math.ceil(unitBallots(unit) * turnout * Math.exp(0.15 * normal(random)));
    const desk = night({
      candidates: count.candidates,
      ...(style === 'rankings'
        ? { units: units.map((unit) => ({ ...outstandingUnit(unit), expectedBallots: estimate(unit) })) }
        : { expectedBallots: Math.round(countedBallots(count) * turnout) }),
    });
    const [[a], [b]] = [...votesIn(units).by].filter(([id]) => id).sort((x, y) => y[1] - x[1]);
    const more = style === 'cumulative' ? { mode: 'cumulative', source: 'feed' } : {};
    let total = { id: 'all' };
    for (const next of units) {
      total = { id: 'all', firstChoices: Object.fromEntries(votesIn([total, next]).by) };
      const unit = style === 'cumulative' ? total : style === 'rankings' ? next : firstChoicesOnly(next);
      if (random() * swapEvery < 1) {
        const { firstChoices: votes, ...rest } = firstChoicesOnly(unit);
        const swapped = { ...rest, firstChoices: { ...votes, [a]: votes[b] ?? 0, [b]: votes[a] ?? 0 } };
        result.swaps++;
        result.caught += Number(desk.judge(desk.drop([swapped], more)).length > 0);
      }
      const holds = desk.send([unit], more);
      // Every unit here is new ballots.
      while (holds.length > 0 && desk.states().at(-1) === 'held') {
        const { answers = [] } =
          desk.judge(timelineOf(desk.race).drops.get(desk.last).drop).find((hold) => hold.answers) ?? {};
        desk.release({ answer: answers.find(({ id }) => id !== 'same')?.id });
      }
      result.drops++;
      result.held += Number(holds.length > 0);
      for (const kind of holds) result.kinds[kind] = (result.kinds[kind] ?? 0) + 1;
    }
    result.miscounted += Number(desk.counted() !== countedBallots(count));
  }
  return result;
}
