import { readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { unitBallots } from '../../src/election/count.ts';
import { importContests } from '../../src/formats/import-files.ts';
import { fileOfBytes } from '../../src/formats/source.ts';
import { SEAT } from '../election/seat.ts';
import { hasSharedData, sharedPath } from '../shared-data.ts';
import { night } from './night.ts';

const FEED = { source: 'feed', mode: 'cumulative' };
const keyed = (votes) => Object.fromEntries(votes.map((some, at) => ['abc'[at], some]));
const then = (first, pair?) => ({ firstChoices: keyed(first), ...(pair && { twoCandidate: keyed(pair) }) });

/** Last time it was safe for Alder. */
const booth = (id, first, pair?, past = then([600, 200, 200], [700, 300])) => ({
  id,
  precinct: id,
  past,
  firstChoices: keyed(first),
  ...(pair && { twoCandidate: keyed(pair) }),
});
/** A seat's running total, whose booths so far were Alder's best. As a whole it was level. */
const running = (first, pair?, matched = then([600, 200, 200], [700, 300])) => ({
  ...booth('ordinary', first, pair),
  precinct: undefined,
  expectedBallots: 10_000,
  past: { ...then([4000, 4000, 2000], [5000, 5000]), matched },
});
const others = (length) =>
  Array.from({ length }, (_, n) => booth(`Booth ${n}`, [590 + n, 210, 200], [690 + n, 310]));

function after(drops, setup = {}) {
  const desk = night({ ...SEAT, ...setup }, { tick: true });
  for (const units of drops) if (desk.send(units, FEED).length > 0) desk.release();
  return { ...desk, send: (units) => desk.send(units, FEED), remarks: () => desk.race.last.event.remarks };
}

describe('first choices against their own past', () => {
  it.each([
    ['a first booth', [booth('Mill', [140, 620, 150])]],
    ['a running total, by its matched past', [running([190, 610, 200])]],
    ['a file with every booth swapped', [1, 2, 3].map((n) => booth(`Booth ${n}`, [200, 600 + n, 200]))],
  ])('are held when swapped in %s', (_, units) => {
    const past = then([680, 160, 160]);
    const safer = units.map((unit) => (unit.precinct ? { ...unit, past } : unit));
    expect(after([]).send(safer)).toEqual(['swapped']);
  });

  it('are held when a running total gains a swapped booth', () => {
    const desk = after([[running([3000, 1000, 1000], null, then([3000, 1000, 1000]))]]);
    const matched = then([3680, 1160, 1160]);
    expect(desk.send([running([3160, 1680, 1160], null, matched)])).toEqual(['swapped']);
    expect(desk.send([running([3680, 1160, 1160], null, matched)])).toEqual([]);
  });

  it.each([
    ['a large swing', [380, 420, 200], [600, 200, 200], []],
    ['a new independent', [500, 60, 440], [580, 420, 0], []],
    ['a third candidate’s surge', [250, 300, 450], [550, 350, 100], []],
    ['a seat that passes between allies', [160, 680, 160], [680, 160, 160], ['Liberal', 'The Nationals']],
  ])('pass with %s', (_, now, past, parties) => {
    const candidates = SEAT.candidates.map((candidate, at) => ({ ...candidate, party: parties[at] }));
    expect(after([], { candidates }).send([booth('Mill', now, null, then(past))])).toEqual([]);
  });

  it.each([
    [1, []],
    [10, ['swapped']],
  ])('need be less lopsided in a running total of %i thousand', (times, holds) => {
    const of = (votes) => votes.map((some) => some * times);
    const unit = {
      ...running(of([260, 500, 240]), null, then(of([470, 320, 210]))),
      expectedBallots: 60_000,
    };
    expect(after([], { expectedBallots: 60_000 }).send([unit])).toEqual(holds);
  });

  it('ask once about a real reversal', () => {
    const turned = (n) => booth(`Booth ${n}`, [160, 680 + n, 160], null, then([680, 160, 160]));
    expect(after([[turned(0)]]).send([turned(0), turned(1)])).toEqual([]);
  });
});

describe('a two-candidate count', () => {
  const FIRST = [400, 300, 300];
  const counted = () => after([[running(FIRST, [560, 440])]]);

  it.each([
    ['change places', FIRST, [440, 560]],
    ['change places as they grow', [440, 330, 330], [484, 616]],
  ])('is held when its figures %s', (_, first, pair) => {
    const desk = counted();
    expect(desk.send([running(first, pair)])).toEqual(['swapped']);
    expect(desk.count().units[0].twoCandidate).toEqual({ a: 560, b: 440 });
  });

  it('is held when a close count changes places', () => {
    expect(after([[running(FIRST, [505, 495])]]).send([running(FIRST, [495, 505])])).toEqual(['swapped']);
  });

  it('is held when its first figures are the reverse of their matched past', () => {
    expect(after([]).send([running([1800, 600, 600], [310, 690])])).toEqual(['swapped']);
    expect(after([]).send([running([1800, 600, 600], [690, 310])])).toEqual([]);
  });

  it.each([
    ['rechecked', running(FIRST, [552, 448])],
    ['set to zero', running(FIRST, [0, 0])],
    ['begun again', running(FIRST, [60, 50])],
    ['withheld', running(FIRST)],
    ['given a new pair', { ...running(FIRST), twoCandidate: { a: 450, c: 550 } }],
  ])('passes when it is %s', (_, unit) => {
    expect(counted().send([unit])).toEqual([]);
  });

  it('passes when it is put right, and says so', () => {
    const desk = after([[running([600, 200, 200], [300, 700])]]);
    expect(desk.send([running([600, 200, 200], [700, 300])])).toEqual([]);
    expect(desk.remarks()).toEqual([expect.stringContaining('Ann Alder goes from 300 to 700')]);
  });
});

describe('a correction', () => {
  const right = booth('Mill', [480, 300, 220], null, then([500, 300, 200]));
  const wrong = { ...right, firstChoices: keyed([300, 480, 220]) };

  it('of swapped columns is applied, and the swap of a right booth is held', () => {
    const desk = after([[...others(2), wrong]]);
    expect(desk.send([...others(3), right])).toEqual([]);
    expect(desk.remarks()).toEqual([expect.stringContaining('It puts right two swapped columns in Mill')]);
    expect(desk.send([...others(3), wrong])).toEqual(['swapped', 'falling']);
  });

  it('goes by the other booths where there is no past, and is held where nothing tells', () => {
    const [was, now] = [
      [200, 600, 200],
      [600, 200, 200],
    ].map((first) => ({ ...booth('New', first), past: undefined }));
    expect(after([[...others(5), was]]).send([...others(5), now])).toEqual([]);
    expect(after([[was]]).send([now])).toEqual(['swapped', 'falling']);
  });

  it('does not carry another booth’s fall through with it', () => {
    const fallen = booth('Booth 0', [490, 210, 200]);
    expect(after([[...others(1), wrong]]).send([fallen, right])).toEqual(['falling']);
  });

  const recheck = (first, moved, setup = {}) => {
    const desk = after([[booth('Mill', first, null, then(first))]], setup);
    const holds = desk.send([
      booth('Mill', [first[0] - moved, first[1] + moved, first[2]], null, then(first)),
    ]);
    return [holds, desk.remarks()];
  };

  it('of a few votes is applied and logged under Australian rules', () => {
    expect(recheck([500, 300, 200], 3)).toEqual([[], ['A recheck moves or takes out 3 votes in “Mill”.']]);
  });

  it('is held if it is large, if the race is close, or under other rules', () => {
    const held = [['falling'], undefined];
    expect(recheck([500, 300, 200], 15)).toEqual(held);
    expect(recheck([402, 398, 200], 3)).toEqual(held);
    expect(recheck([402, 301, 297], 3)).toEqual(held);
    expect(recheck([500, 300, 200], 3, { rules: undefined })).toEqual(held);
  });
});

it.skipIf(!hasSharedData).each(['groom-2020-final.zip', '2022-at-1955.xml', '2022-final.xml'])(
  'holds no unit of %s as its seat’s first',
  async (name) => {
    const file = fileOfBytes(name, readFileSync(sharedPath('nights/australia', name)));
    const { contests } = await importContests([file], {});
    const holds = contests.flatMap(({ result: { input } }) => {
      const desk = night({ candidates: input.candidates, rules: input.rules });
      const more = { ...FEED, candidates: input.candidates };
      return input.units.filter(unitBallots).map((unit) => desk.judge(desk.drop([unit], more)));
    });
    expect(holds.length).toBeGreaterThan(30);
    expect(holds.flat()).toEqual([]);
  },
);
