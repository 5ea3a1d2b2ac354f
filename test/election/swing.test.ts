import { describe, expect, it } from 'vitest';
import { swingsOf } from '../../src/election/swing.ts';
import { tabulate } from '../../src/election/tabulate.ts';
import { pairCounts } from '../../src/election/two-candidate.ts';
import { forecast } from '../../src/forecast/forecast.ts';
import { placeCounter } from '../../src/maps/place-votes.ts';
import { planReplay } from '../../src/replay/replay.ts';
import { booth, seat } from './seat.ts';

const THEN = {
  ballots: 1000,
  valid: 1000,
  firstChoices: { a: 200, b: 700, c: 0 },
  twoCandidate: { a: 250, b: 750 },
};
const OUT = { id: 'out', precinct: 'out', past: THEN };

describe('swing', () => {
  it('compares the booths that are in with themselves, and calls a newcomer new', () => {
    expect(swingsOf(seat([booth('in'), OUT]))).toEqual({
      firstChoiceSwing: { a: 5, b: -10, c: null },
      twoCandidate: { pair: ['a', 'b'], votes: [560, 440], of: 1000, swing: 6 },
    });
  });

  it('leaves out a new booth, and a pool that is partly counted', () => {
    const more = [
      booth('new', [900, 50, 50], [930, 70], { past: undefined }),
      booth('postal', [10, 80, 10], [15, 85], { past: THEN, expectedBallots: 1000 }),
    ];
    expect(swingsOf(seat([booth('in'), ...more]))).toEqual({
      firstChoiceSwing: { a: 5, b: -10, c: null },
      twoCandidate: { pair: ['a', 'b'], votes: [1505, 595], of: 2100, swing: 6 },
    });
    expect(swingsOf(seat([more[1]])).firstChoiceSwing).toBeUndefined();
  });

  it('holds each of a partly counted unit’s tallies against the places that it covers', () => {
    const matched = { valid: 500, firstChoices: { a: 250, b: 200 }, twoCandidate: { a: 90, b: 110 } };
    const unit = booth('all', undefined, [100, 100], { past: { ...THEN, matched }, expectedBallots: 5000 });
    expect(swingsOf(seat([unit]))).toEqual({
      firstChoiceSwing: { a: -10, b: 0, c: null },
      twoCandidate: { pair: ['a', 'b'], votes: [100, 100], of: 1000, swing: 5 },
    });
  });

  it('is of the whole seat once finished, closed booths included', () => {
    expect(swingsOf(seat([booth('in'), OUT], { complete: true }))).toMatchObject({
      firstChoiceSwing: { a: 12.5, b: -20 },
      twoCandidate: { swing: 18.5, complete: true },
    });
  });

  it('is none for a pair that did not meet, whose count is never added to another’s', () => {
    const other = (id) => booth(id, undefined, undefined, { twoCandidate: { a: 450, c: 550 } });
    expect(swingsOf(seat([booth('old'), other('x'), other('y')])).twoCandidate).toEqual({
      pair: ['c', 'a'],
      votes: [1100, 900],
      of: 3000,
    });
  });

  it('names a likelier pair only when the counted one has under half a chance', () => {
    const likelier = (ours, theirs) =>
      swingsOf(seat([booth('in')]), {
        pairings: [
          { pair: ['b', 'a'], probability: ours },
          { pair: ['b', 'c'], probability: theirs },
        ].sort((x, y) => y.probability - x.probability),
      }).twoCandidate.likelier;
    expect([likelier(0.3, 0.7), likelier(0.6, 0.4), likelier(0.45, 0.3)]).toEqual([
      ['b', 'c'],
      undefined,
      undefined,
    ]);
  });
});

describe('a booth’s two-candidate count', () => {
  const usual = [555, 550, 570, 565, 560].map((votes, n) => booth(`b${n}`, undefined, [votes, 1000 - votes]));
  const judged = (units) => {
    const { counts, setAside, swapped } = pairCounts(units);
    return [counts[0].units.length, setAside.map(({ id }) => id), swapped.map(({ id }) => id)];
  };

  it('is set aside when it is out of line, and would be in line swapped', () => {
    expect(judged([...usual, booth('x', undefined, [440, 560])])).toEqual([5, ['x'], ['x']]);
  });

  it('stands when it is odd either way round, or too few booths show what is usual', () => {
    expect(judged([...usual, booth('x', [200, 400, 400], [250, 750])])).toEqual([6, [], []]);
    expect(judged([...usual.slice(2), booth('x', undefined, [440, 560])])).toEqual([4, [], []]);
  });

  it('is not called swapped when it is merely impossible', () => {
    expect(judged([...usual, booth('x', undefined, [100, 900])])).toEqual([5, ['x'], []]);
  });

  it('is on the map with last time’s, unless it lags or is set aside', () => {
    const count = seat([usual[0], booth('lags', undefined, null), booth('x', undefined, [100, 900])]);
    const { ids, votes, then, shown } = placeCounter(count).votesAt(count, tabulate(count)).pair;
    expect([ids, ...[votes[0], then[0], shown].map((column) => [...column])]).toEqual([
      ['a', 'b'],
      [555, 0, 0],
      [500, 0, 0],
      [1000, 0, 0],
    ]);
  });
});

describe('a finished seat', () => {
  // Cedar is third in first choices, and overtakes Birch.
  const unit = (id) => booth(id, [400, 260, 240, 100], undefined, { twoCandidate: { a: 490, c: 510 } });
  const candidates = ['a', 'b', 'c', 'd'].map((id) => ({ id, name: id }));
  const finished = (more) => seat([unit('x'), unit('y')], { candidates, complete: true, ...more });

  it('ends on its two-candidate count once the pair is confirmed', () => {
    const count = finished({ pairConfirmed: true });
    expect(tabulate(count)).toMatchObject({ winner: 'c', rounds: [{}, { tally: { a: 980, c: 1020 } }] });
    expect(forecast(count)).toMatchObject({ final: true, win: { c: 1 }, margin: { votes: { median: 40 } } });
  });

  it('has no winner by a pair that is unconfirmed, or counted on only some ballots', () => {
    const lagging = [unit('x'), { ...unit('y'), twoCandidate: undefined }];
    for (const more of [
      {},
      { pairConfirmed: true, units: lagging },
      { pairConfirmed: true, complete: false },
    ])
      expect(tabulate(finished(more)).winner).toBeNull();
  });

  it('gives nothing away in a replay', () => {
    const half = planReplay(finished({ pairConfirmed: true })).countAt(1);
    expect([half.pairConfirmed, half.units.every(({ past }) => past)]).toEqual([undefined, true]);
    expect(swingsOf(half).twoCandidate).toEqual({ pair: ['c', 'a'], votes: [510, 490], of: 1000 });
  });

  it('takes the second in first choices for the runner-up to a majority', () => {
    const count = seat([booth('x', [600, 300, 70, 30], null)], { candidates, complete: true });
    expect(forecast(count).pairings[0].pair).toEqual(['a', 'b']);
  });
});
