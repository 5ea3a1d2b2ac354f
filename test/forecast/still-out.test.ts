import { describe, expect, it } from 'vitest';
import { outstandingBallots } from '../../src/forecast/calibrated/first-choices/outstanding.ts';
import { stillOut } from '../../src/forecast/still-out.ts';

function outOf(units, fields = {}) {
  const count = { candidates: [{ id: 'A' }, { id: 'B' }], units, ...fields };
  return stillOut(count, outstandingBallots(count));
}

describe('what is still out', () => {
  it('is listed by vote method and by place, largest first', () => {
    const units = [
      { id: '1', precinct: 'north', group: 'day', rankings: { A: 290, '': 10 } },
      { id: '2', precinct: 'north', group: 'mail', expectedBallots: 200 },
      { id: '3', precinct: 'south', group: 'day', firstChoices: { B: 100 }, expectedBallots: 200 },
      { id: '4', precinct: 'south', group: 'mail', expectedBallots: 300 },
      { id: '5', precinct: 'west', group: 'early', rounds: [{ A: 50 }] },
    ];
    expect(outOf(units)).toEqual({
      ballots: 600,
      byGroup: [
        { name: 'mail', ballots: 500, units: 2, counted: 0 },
        { name: 'day', ballots: 100, units: 1, counted: 0.8 },
      ],
      byPlace: [
        { name: 'south', ballots: 400, units: 2, counted: 0.2 },
        { name: 'north', ballots: 200, units: 1, counted: 0.6 },
      ],
    });
  });

  it('has no name for the ballots of no unit', () => {
    const lots = [{ name: null, ballots: 750, units: 0, counted: 0.25 }];
    expect(outOf([{ id: 'all', rankings: { A: 250 } }], { expectedBallots: 1000 })).toEqual({
      ballots: 750,
      byGroup: lots,
      byPlace: lots,
    });
  });

  it('gathers the places past the eighth', () => {
    const units = Array.from({ length: 11 }, (_, i) => ({
      id: `${i}`,
      precinct: `p${i}`,
      expectedBallots: i + 1,
    }));
    const { byPlace, otherPlaces } = outOf(units);
    expect(byPlace.map(({ ballots }) => ballots)).toEqual([11, 10, 9, 8, 7, 6, 5, 4]);
    expect(otherPlaces).toEqual({ name: null, ballots: 6, units: 3, counted: 0 });
  });

  it('keeps the ballots of no place apart from the places, and drops a rounding remainder', () => {
    const units = Array.from({ length: 10 }, (_, i) => ({
      id: `${i}`,
      precinct: `p${i}`,
      group: 'day',
      expectedBallots: 100,
    }));
    const all = [...units, { id: 'postal', group: 'mail', expectedBallots: 500 }];
    const { byPlace, otherPlaces, byGroup } = outOf(all, { expectedBallots: 1501 });
    expect(byGroup.map(({ name }) => name)).toEqual(['day', 'mail']);
    expect(byPlace.slice(7)).toMatchObject([{ name: 'p7' }, { name: null, ballots: 500 }]);
    expect(otherPlaces.ballots).toBe(200);
    expect(outOf(all, { expectedBallots: 1600 }).byGroup.at(-1)).toMatchObject({ name: null, ballots: 100 });
  });

  it('is nothing once the count is finished', () => {
    expect(outOf([{ id: 'u', group: 'mail', expectedBallots: 9 }], { complete: true })).toEqual({
      ballots: 0,
      byGroup: [],
      byPlace: [],
    });
  });
});
