import { strToU8, zipSync } from 'fflate';
import { describe, expect, it } from 'vitest';
import { countedBallots, isFinished } from '../../../src/election/count.ts';
import { eligibleCount } from '../../../src/election/eligible.ts';
import { seededRandom } from '../../../src/election/random.ts';
import { rekeyed } from '../../../src/election/rekey.ts';
import { sincePast } from '../../../src/election/turnout.ts';
import { addedPairs, pairCounts } from '../../../src/election/two-candidate.ts';
import { forecast } from '../../../src/forecast/forecast.ts';
import { readCount } from '../../../src/formats/count.ts';
import { importContests } from '../../../src/formats/import-files.ts';
import { outstandingUnit, partOfUnit } from '../../../src/replay/part-of-unit.ts';
import { hasSharedData } from '../../shared-data.ts';
import { contestsIn, file, imported, real } from './importing.ts';
import { ALL_IN, mediaFeed, MILL, NIGHT, preload, QUAY } from './media-feed.ts';
import { swingsOf } from '../../../src/election/swing.ts';
import { tabulate } from '../../../src/election/tabulate.ts';

const [A, B, C] = ['alder-ash', 'birch-ash', 'cedar-ash'];
const xml = (seat = {}, options = {}) => mediaFeed([{ name: 'Ash', returns: NIGHT, ...seat }], options);
const read = (seat = {}, options = {}) => imported(file('feed.xml', xml(seat, options)));
const said = ({ report }) => report.findings.map(({ message }) => message).join('\n');
const zipped = (files) =>
  file(
    'preload.zip',
    zipSync(Object.fromEntries(Object.entries(files).map(([name, text]) => [name, strToU8(text)]))),
  );

describe('the Australian media feed', () => {
  it('gives booths and pools, with last time’s votes', async () => {
    const result = await read();
    const { count, grave, reportedAt } = result;
    expect(count.candidates.map(({ id, party }) => [id, party])).toEqual([
      [A, 'Australian Labor Party'],
      [B, 'Liberal'],
      [C, undefined],
    ]);
    expect(count.units[0]).toEqual({
      id: 'Mill',
      precinct: 'Mill',
      group: 'election-day',
      firstChoices: { [A]: 420, [B]: 350, [C]: 200, '': 30 },
      twoCandidate: { [A]: 560, [B]: 410 },
      past: {
        ballots: 1000,
        valid: 950,
        firstChoices: { [A]: 400, [B]: 380, [C]: 0 },
        twoCandidate: { [A]: 500, [B]: 450 },
      },
    });
    expect(count.units.slice(1).map((unit) => [unit.group, unit.expectedBallots, unit.twoCandidate])).toEqual(
      [
        ['election-day', undefined, undefined],
        ['early', undefined, undefined],
        ['postal', 1100, undefined],
      ],
    );
    expect(count).toMatchObject({ expectedBallots: 4400, complete: false, rules: { preset: 'australia' } });
    expect([countedBallots(count), grave, reportedAt]).toEqual([2010, [], '2030-05-18T19:00:00+10:00']);
    expect(count.region).toBe('TAS');
    expect(said(result)).toContain('the Senate is left out');
    expect(readCount(JSON.parse(JSON.stringify(count)), '')).toEqual(count);
  });

  it('matches last time’s votes to a seat’s booths so far, which are no fall in turnout', async () => {
    const { count } = await read({}, { detailed: false });
    expect(count.units[0]).toMatchObject({ id: 'ordinary', expectedBallots: 3110, past: { ballots: 3000 } });
    expect(count.units[0].past.matched).toEqual({
      ballots: 2000,
      valid: 1900,
      firstChoices: { [A]: 800, [B]: 760, [C]: 0 },
      twoCandidate: { [A]: 500, [B]: 450 },
      twoCandidateWhereFirstChoicesIn: { [A]: 1000, [B]: 900 },
    });
    expect(sincePast(count.units)).toEqual([]);
    expect(forecast(count)).toMatchObject({ counted: 2010, expected: 4400 });
  });

  it('is finished only when final and declared', async () => {
    const finished = async (declared, final) =>
      isFinished((await read({ returns: ALL_IN, declared }, { final })).count);
    expect([
      await finished(false, false),
      await finished(true, false),
      await finished(false, true),
      await finished(true, true),
    ]).toEqual([false, false, false, true]);
  });

  it('takes coordinates from a preload, and votes from the latest feed', async () => {
    const zip = zipped(preload(['Ash', 'Elm']));
    expect(await contestsIn(zip)).toEqual(['Ash', 'Elm']);
    const before = await imported(zip, 'Ash');
    expect([countedBallots(before.count), isFinished(before.count)]).toEqual([0, false]);
    expect(said(before)).not.toContain('no format');
    const { count } = await imported([file('feed.xml', xml()), zip], 'Ash');
    expect([countedBallots(count), count.units[0].point]).toEqual([2010, [149.25, -35.5]]);
  });

  it.each(['Restricted', 'Maverick'])('has no two-candidate count while it is %s', async (withheld) => {
    expect(JSON.stringify((await read({ withheld })).count)).not.toContain('twoCandidate');
  });

  it('keeps each booth’s own pair, and drops a count that is ahead of its first preferences', async () => {
    const result = await read({
      pair: [0, 2],
      returns: [{ ...MILL, between: [0, 1] }, QUAY, { pair: [300, 200] }],
    });
    expect(result.count.units.map(({ twoCandidate }) => twoCandidate)).toEqual([
      { [A]: 560, [B]: 410 },
      { [A]: 500, [C]: 470 },
      undefined,
      undefined,
    ]);
    expect(said(result)).toMatch(/"Town PPVC" is left out[^]*pair has changed/);
    expect(result.grave).toEqual([]);
  });

  it('finds sums that differ, and refuses what it cannot read', async () => {
    const altered = (from, to) => imported(file('feed.xml', xml().replace(from, to)));
    expect((await altered('>420<', '>402<')).grave).toEqual([
      'feed.xml: "Ash": the first preferences for "ALDER, Ash" add up to 782, which is 18 fewer than the total of 800',
      'feed.xml: "Ash": the votes at "Mill" add up to 982, which is 18 fewer than the total of 1,000',
    ]);
    await expect(altered('>420<', '>4x<')).rejects.toThrow(/feed.xml: "Ash": line \d+: the vote is "4x"/);
    await expect(altered('"Verbose"', '"Light"')).rejects.toThrow('the light feed');
    await expect(altered('</MediaFeed>', '')).rejects.toThrow('cut short');
  });

  it('lets no ballot exhaust in the forecast', async () => {
    const { count: withPairs } = await read();
    // Without the two-candidate counts, which show by themselves that little exhausts.
    const count = { ...withPairs, units: withPairs.units.map(({ twoCandidate: _, ...unit }) => unit) };
    const exhausted = (each) => forecast(each).transfers.estimates.map(({ exhausted }) => exhausted);
    expect(Math.max(...exhausted(count))).toBe(0);
    expect(Math.min(...exhausted({ ...count, rules: undefined }))).toBeGreaterThan(0.1);
  });

  it.skipIf(!hasSharedData).each([
    ['2019-final.zip', 151, true],
    ['2019-preload.zip', 151, false],
    ['2022-at-1955.xml', 38, false],
    ['2022-final.xml', 38, true],
  ])('reads every seat of %s to its own totals', { timeout: 60_000 }, async (name, seats, finished) => {
    const { contests } = await importContests([real('nights', 'australia', name)]);
    expect(
      contests.map(({ result }) => [
        isFinished(result.input),
        result.report.findings.filter(({ grave }) => grave),
      ]),
    ).toEqual(Array(seats).fill([finished, []]));
    const results = contests.map(({ result }) => result);
    expect(results.flatMap(({ input }) => pairCounts(input.units).setAside)).toEqual([]);
    if (finished)
      expect(results.map(({ input }) => tabulate(input).winner)).toEqual(
        results.map(({ declared }) => declared.winner),
      );
  });

  it.skipIf(!hasSharedData).each([
    ['2022-at-1955.xml', 'Ryan', 'watson-brown-elizabeth', 10.82, 7.39],
    ['2022-final.xml', 'Bass', 'archer-bridget-kathleen', -2.6, 1.02],
    ['groom-2020-final.zip', 'Groom', 'hamilton-garth', 6.49, -3.29],
  ])('has the swings that %s states for %s', async (name, seat, id, first, pair) => {
    const { firstChoiceSwing, twoCandidate } = swingsOf(
      (await imported(real('nights', 'australia', name), seat)).count,
    );
    expect(firstChoiceSwing[id]).toBeCloseTo(first, 1);
    expect(twoCandidate.swing).toBeCloseTo(pair, 1);
  });
});

describe('a two-candidate count', () => {
  const seat = async () => (await read({}, { detailed: false })).count;

  it('follows its candidates, and goes when they are no longer two', async () => {
    const count = await seat();
    const renamed = rekeyed(count.units[0], (id) => id[0]);
    expect([renamed.twoCandidate, renamed.past.matched.firstChoices]).toEqual([
      { a: 560, b: 410 },
      { a: 800, b: 760, c: 0 },
    ]);
    expect(JSON.stringify(rekeyed(count.units[0], () => A))).not.toContain('twoCandidate');
    const without = (id) => eligibleCount({ ...count, rules: { withdrawn: [id] } }).units[0];
    expect(without(C).twoCandidate).toEqual({ [A]: 560, [B]: 410 });
    expect(JSON.stringify(without(B))).not.toMatch(/twoCandidate|birch/);
  });

  it('adds up over batches of one pair', () => {
    expect(addedPairs({ a: 1, b: 2 }, { b: 3, a: 4 })).toEqual({ a: 5, b: 5 });
    expect(addedPairs({ a: 1, b: 2 }, { a: 3, c: 4 })).toEqual({ a: 3, c: 4 });
  });

  it('is not given away by a replay', async () => {
    const [unit] = (await seat()).units;
    const [waiting, half] = [outstandingUnit(unit), partOfUnit(unit, 1005, seededRandom(1))];
    for (const cut of [waiting, half]) expect([cut.twoCandidate, cut.past.valid]).toEqual([undefined, 2850]);
    expect(waiting.past.matched).toBeUndefined();
    expect(half.past.matched).toEqual({
      ballots: 1000,
      valid: 950,
      firstChoices: { [A]: 400, [B]: 380, [C]: 0 },
      twoCandidateWhereFirstChoicesIn: { [A]: 500, [B]: 450 },
    });
  });

  it.each([
    [{ twoCandidate: { a: 1 } }, 'exactly two'],
    [{ twoCandidate: { a: 1, z: 1 } }, 'unknown candidate "z"'],
    [{ twoCandidate: { a: 1, '': 1 } }, 'blank ballots'],
    [{ twoCandidate: { a: 900, b: 1 } }, 'far more'],
    [{ twoCandidate: { a: 1, b: 1 }, firstChoices: undefined }, 'no firstChoices'],
    [{ past: { matched: { valid: 3, firstChoices: { a: 4 } } } }, 'of only 3'],
  ])('is checked in a count file: %j', (more, fault) => {
    const units = [{ id: 'u', firstChoices: { a: 60, b: 40 }, ...more }];
    expect(() => readCount({ candidates: [{ id: 'a' }, { id: 'b' }], units }, 'race')).toThrow(fault);
  });
});
