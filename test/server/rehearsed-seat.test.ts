import { strToU8 } from 'fflate';
import { expect, it } from 'vitest';
import { matchTurnout, NO_MENDS } from '../../src/app/start/turnout.ts';
import { countedBallots } from '../../src/election/count.ts';
import { swingsOf } from '../../src/election/swing.ts';
import { pairCounts } from '../../src/election/two-candidate.ts';
import { simulatedMood } from '../../src/replay/simulate-swing.ts';
import { stepsOf } from '../../src/server/feeds/rehearsal.ts';
import { simulated } from '../../src/server/prepare/rehearsals.ts';
import { readOffer } from '../../src/server/start/offer.ts';
import { night } from '../desk/night.ts';
import { SEAT } from '../election/seat.ts';
import { preload } from '../formats/offices/media-feed.ts';

it('sets a seat up with the preload’s expected total and last time’s votes', async () => {
  const files = Object.entries(preload(['Ash'])).map(([name, text]) => ({ name, bytes: strToU8(text) }));
  const { contests } = await readOffer({ files });
  const race = (totals) => matchTurnout(contests, new Set([0]), undefined, { ...NO_MENDS, totals }).races[0];
  expect([race(new Map()).expected, race(new Map([[0, '5000']])).expected]).toEqual([4400, 5000]);
  expect(race(new Map()).units.map(({ past }) => past.valid)).toEqual([950, 950, 950, 950]);
});

it.each([1, 30])('rehearses a seat of %i units from its past, with a lagging pair', async (length) => {
  const past = { ballots: 1000, valid: 950, firstChoices: { a: 620, b: 250, c: 0 } };
  const units = Array.from({ length }, (_, n) => ({ id: `Booth ${n}`, precinct: `Booth ${n}`, past }));
  const setup = { ...SEAT, simulated: false, expectedBallots: 90_000, units };
  const count = await simulated(night(setup).count(), simulatedMood(1));
  expect(count.simulated).toBe(true);
  expect(Math.abs(countedBallots(count) / 90_000 - 1)).toBeLessThan(0.05);
  expect(Math.abs(swingsOf(count).firstChoiceSwing.a)).toBeLessThan(20);

  const desk = night({ ...setup, units: undefined }, { tick: true });
  const source = { order: 'file', seed: 1, steps: 4, headStart: 0 };
  const covered = stepsOf(count, source).map((step) => {
    expect(desk.send(step.units)).toEqual([]);
    expect(pairCounts(desk.count().units).setAside).toEqual([]);
    const { twoCandidate, firstChoiceSwing } = swingsOf(desk.count());
    expect(Boolean(firstChoiceSwing)).toBe(desk.counted() > 0);
    return twoCandidate ? (twoCandidate.votes[0] + twoCandidate.votes[1]) / twoCandidate.of : 0;
  });
  expect(covered).toEqual([0, 0, 1 / 2, 2 / 3, 3 / 4, 1].map((share) => expect.closeTo(share, 1)));
  expect(desk.counted()).toBe(countedBallots(count));
});
