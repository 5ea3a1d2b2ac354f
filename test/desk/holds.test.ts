import { describe, expect, it } from 'vitest';
import { hasSharedData } from '../shared-data.ts';
import { corpusSample, replayCorpus, wholeCorpus } from './corpus-nights.ts';
import { candidates, night, plain } from './night.ts';

function sixPrecincts() {
  const desk = night({ expectedBallots: 6000 });
  for (let i = 0; i < 6; i++) desk.send([plain(`p${i}`, 300 + 5 * i, 140 - 4 * i, 60 + i)]);
  return desk;
}

describe('holds', () => {
  it.each([
    ['an ordinary unit', [plain('p9', 260, 190, 50)], {}, []],
    ['a falling total', [plain('p0', 200, 100, 40)], {}, ['falling']],
    ['one falling candidate', [plain('p0', 330, 150, 55)], {}, ['falling']],
    ['a total far past the estimate', [plain('p9', 3000, 1400, 600)], {}, ['past-expected']],
    ['test data', [plain('p9', 30, 14, 6)], { test: true }, ['test-data']],
    ['a wild unit', [plain('p9', 5, 5, 490)], {}, ['outlier']],
    ['a swap in a new unit', [plain('p9', 130, 310, 60)], {}, ['swapped']],
    ['a swap in a unit reported again', [plain('p0', 150, 310, 60)], {}, ['swapped', 'falling']],
    [
      'a stranger',
      [{ id: 'p9', firstChoices: { G: 9, X: 4 } }],
      { candidates: [...candidates, { id: 'X', name: 'Mickey Mouse' }] },
      ['unknown-candidate'],
    ],
  ])('judge %s', (_, units, how, kinds) => {
    const desk = sixPrecincts();
    expect(desk.send(units, how)).toEqual(kinds);
    expect(desk.counted() === 3030).toBe(kinds.length > 0);
  });

  it('let a pool that was almost unused last time fill, but not with much of the vote', () => {
    const pool = { group: 'postal', expectedBallots: 1 };
    const held = (scale, more) => {
      const desk = night({ expectedBallots: 100_000, units: [{ id: 'postal', ...pool }] });
      return desk.send([plain('postal', 2 * scale, scale, scale, { ...pool, ...more })]);
    };
    const past = { ballots: 1 };
    expect([held(900, { past }), held(9000, { past }), held(900, {})]).toEqual([
      [],
      ['past-expected'],
      ['past-expected'],
    ]);
  });

  it.each([
    ['swapped', [130, 310, 60]],
    ['outlier', [5, 5, 490]],
  ])('do not take for %s a place that was as odd last time', (kind, [G, N, F]) => {
    const send = (firstChoices) => sixPrecincts().send([plain('p9', G, N, F, { past: { firstChoices } })]);
    expect(send({ G: G + 20, N: N + 10, F })).toEqual([]);
    expect(send({ G: 300, N: 150, F: 50 })).toEqual([kind]);
  });

  it.each(['2042', '2014'])('stop a unit dated %s among those of 2024, and ask only once', (year) => {
    const at = (when, hour) => ({ reportedAt: `${when}-11-05T${hour}:00:00Z` });
    const desk = night({ expectedBallots: 6000 });
    expect(desk.send([plain('p0', 300, 140, 60, at(2024, 20))])).toEqual([]);
    expect(desk.send([plain('p1', 280, 150, 70, at(year, 21))])).toEqual(['finding']);
    expect(desk.holds[0].message).toContain(
      `Its unit "p1" is dated ${year}-11-05T21:00:00Z, over six months`,
    );
    desk.release();
    const again = [
      plain('p1', 280, 150, 70, at(year, 21)),
      plain('p2', 290, 160, 50, at(2024, 22)),
      plain('p3', 310, 150, 55, at(2024, 22)),
    ];
    expect(desk.send(again)).toEqual([]);
  });

  it('stop a running total whose year would make the next ones look outdated', () => {
    const desk = night({ expectedBallots: 6000 });
    const send = (times, reportedAt) =>
      desk.send([plain('all', 300 * times, 140 * times, 60 * times, { reportedAt })], { mode: 'cumulative' });
    expect(send(1, '2024-11-05T20:00:00Z')).toEqual([]);
    expect(send(2, '2042-11-05T21:00:00Z')).toEqual(['finding']);
    expect(send(3, '2024-11-05T22:00:00Z')).toEqual([]);
    expect(desk.counted()).toBe(1500);
  });

  it('close a certified race', () => {
    const desk = sixPrecincts();
    desk.decide({ type: 'status', status: 'certified' });
    expect(desk.send([plain('p9', 30, 14, 6)])).toEqual(['closed']);
  });

  const before = plain('all', 400_000, 250_000, 149_827);
  it.each([800_000, 850_000, 950_000, undefined])(
    'stop the New York jump with %s expected',
    (expectedBallots) => {
      for (const [first, second] of [
        [before, plain('all', 470_000, 295_000, 176_832)],
        [{ ...before, id: 'night' }, plain('extra', 70_000, 45_000, 27_005)],
      ]) {
        const desk = night({ expectedBallots });
        expect([desk.send([first]), desk.send([second])]).toEqual([[], ['jump']]);
        expect(desk.holds[0].message).toContain('from 799,827 to 941,832');
      }
    },
  );

  it('pass a drop of that size when the mail is known to be out', () => {
    const desk = night({ expectedBallots: 950_000, units: [{ id: 'mail', expectedBallots: 125_000 }] });
    desk.send([{ ...before, id: 'night' }]);
    expect(desk.send([plain('mail', 70_000, 45_000, 27_005)])).toEqual([]);
  });

  it.skipIf(!hasSharedData).each([
    ['shuffled', 'rankings', 0.05],
    ['geographic', 'first choices', 0.05],
    ['shuffled', 'cumulative', 0.85],
  ])('stop under 1 drop in 200 of the corpus, %s, as %s', { timeout: 600_000 }, (order, style, least) => {
    // A running total is one unit, so every contest is quick to replay in that way.
    const counts = process.env.NEEDLE_WHOLE_CORPUS || style === 'cumulative' ? wholeCorpus() : corpusSample();
    const { drops, held, swaps, caught, miscounted } = replayCorpus(counts, { order, style });
    expect(miscounted).toBe(0);
    expect(held / drops).toBeLessThan(1 / 200);
    expect(caught / swaps).toBeGreaterThan(least);
  });
});
