import { describe, expect, it } from 'vitest';
import { absentParties } from '../../src/election/chamber-parties.ts';
import { usualBlocs } from '../../src/election/chamber.ts';
import { forecastChamber } from '../../src/forecast/chamber/chamber.ts';
import { seatOf } from '../../src/forecast/chamber/seat.ts';
import { readElection } from '../../src/formats/election.ts';
import { chamber, forecast } from '../../src/index.ts';
import { blocName, chamberSentence, chanceRange, seatTally } from '../../src/words/chamber-words.ts';
import { enChamber } from '../../src/words/en-chamber.ts';
import { esChamber } from '../../src/words/es-chamber.ts';

const COUNCIL = { id: 'council', title: 'Council', races: 'all' } as const;
const standing = (parties) => parties.map((party, at) => ({ id: `c${at}`, name: `Name ${at}`, party }));

/** A seat whose candidates have these parties and these chances. With no chances it has no forecast. */
function seat(parties, chances = undefined, more = {}) {
  const win = Object.fromEntries(chances?.map((chance, at) => [`c${at}`, chance]) ?? []);
  const forecast = chances && { win, final: false, ...more };
  return { id: 'ward', contest: 'Ward', candidates: standing(parties), forecast };
}
const called = (party) => ({ ...seat([party, 'Green']), called: standing([party])[0] });
const times = (count, each) => Array(count).fill(each);
const drawn = (seats, more = {}) => forecastChamber({ ...COUNCIL, ...more }, seats);
const blocOf = ({ blocs }, name) => blocs.find((bloc) => bloc.name === name);
const chanceOf = ({ distribution }, seats) => distribution.chances[seats - distribution.from] ?? 0;
const near = (value, expected) => expect(Math.abs(value - expected)).toBeLessThan(0.016);

describe('a chamber', () => {
  it('is binomial when its seats share no error', () => {
    const result = drawn(times(5, seat(['D', 'R'], [0.6, 0.4], { sharedErrors: {} })));
    const democrats = blocOf(result, 'Democratic');
    [0.01024, 0.0768, 0.2304, 0.3456, 0.2592, 0.07776].forEach((chance, n) =>
      near(chanceOf(democrats, n), chance),
    );
    near(democrats.majority[0], 0.68256);
    expect(democrats).toMatchObject({ median: 3, interval: [2, 4], likely: 0 });
    expect(result).toMatchObject({ size: 5, majority: 3, noMajority: [0, 0], assumed: 0 });
  });

  // Two normal numbers with correlation r are both positive with probability 1/4 + asin(r) / 2π.
  const both = (r) => 0.25 + Math.asin(r) / (2 * Math.PI);
  it.each([
    [{ swing: 0.8 }, { swing: 0.8 }, 0.64],
    [{ swing: 0.8 }, { swing: -0.8 }, -0.64],
    [{ swing: 0.6, north: 0.7 }, { swing: 0.6, south: 0.7 }, 0.36],
    [undefined, undefined, 0.16],
  ])('ties seats with the errors %j and %j', (first, second, r) => {
    const result = drawn(
      [first, second].map((sharedErrors) => seat(['D', 'R'], [0.5, 0.5], { sharedErrors })),
    );
    near(chanceOf(blocOf(result, 'Democratic'), 2), both(r));
    expect(result.assumed).toBe(first ? 0 : 2);
  });

  it('assumes that the left gains together, whoever is favoured, and nothing within one side', () => {
    const opposed = drawn([seat(['D', 'R'], [0.5, 0.5]), seat(['R', 'D'], [0.5, 0.5])]);
    near(chanceOf(blocOf(opposed, 'Democratic'), 2), both(0.16));
    expect(drawn([seat(['D', 'Green'], [0.5, 0.5])]).assumed).toBe(0);
  });

  it('keeps every candidate’s own chance', () => {
    const result = drawn([seat(['D', 'R', 'Green'], [0.3, 0.55, 0.15], { sharedErrors: { swing: 0.9 } })]);
    near(blocOf(result, 'Republican').majority[0], 0.55);
    near(blocOf(result, 'Democratic').majority[0], 0.3);
    near(chanceOf(blocOf(result, 'Others'), 1), 0.15);
  });

  it('is the same again, and within sampling in another order', () => {
    const seats = [0.2, 0.45, 0.5, 0.6, 0.9].map((chance) => seat(['D', 'R'], [chance, 1 - chance]));
    expect(drawn(seats)).toEqual(drawn(seats));
    near(drawn(seats.toReversed()).blocs[0].majority[0], drawn(seats).blocs[0].majority[0]);
  });

  it('adds a bloc’s parties, whatever their spelling, and its seats not up', () => {
    const blocs = [{ name: 'Coalition', parties: ['Liberal', 'Nationals'] }];
    const seats = [
      called('Liberal National Party of Queensland'),
      called('Country Liberal Party (NT)'),
      called('A.L.P.'),
      seat(['The Nationals', 'Liberal', 'Australian Labor Party'], [0.45, 0.3, 0.25]),
    ];
    const result = drawn(seats, { blocs, notUp: { coalition: 1, Labor: 2 } });
    expect(result).toMatchObject({ size: 7, majority: 4, notUp: 3, called: 3 });
    expect(result.blocs[0]).toMatchObject({
      name: 'Coalition',
      notUp: 1,
      called: 2,
      likely: 1,
      interval: [3, 4],
    });
    near(result.blocs[0].majority[0], 0.75);
    expect(result.blocs[1]).toMatchObject({ party: 'labor', notUp: 2, called: 1 });
    expect(chamberSentence(result, enChamber)).toBe('Coalition majority is likely.');
    expect(chamberSentence(result, esChamber)).toBe('Es probable una mayoría de Coalition.');
  });

  it('gives independents no majority', () => {
    const result = drawn([called('Independent'), called(undefined), called('D')]);
    expect(blocOf(result, 'Independents')).toMatchObject({ called: 2 });
    expect(blocOf(result, 'Independents').majority).toBeUndefined();
    expect(result.noMajority).toEqual([1, 1]);
    expect(chamberSentence(result, enChamber)).toBe('No party has a majority.');
  });

  it('gives a seat with no forecast to nobody', () => {
    const sure = { sharedErrors: {} };
    const result = drawn([called('D'), seat(['D', 'R'], [0.6, 0.4], sure), seat(['D', 'R'])]);
    const democrats = blocOf(result, 'Democratic');
    expect(democrats).toMatchObject({ notForecast: 1, median: 2, interval: [1, 3] });
    near(democrats.majority[0], 0.6);
    expect(democrats.majority[1]).toBe(0.9999);
    near(blocOf(result, 'Republican').majority[1], 0.4);
    expect(result.seats[2]).toEqual({ race: 'ward', contest: 'Ward', state: 'not-forecast' });
    expect(chamberSentence(result, enChamber)).toMatch(/too early/);
  });

  it.each([
    [seat(['D', 'R'], [1, 0]), '>99%', 'Democratic majority is very likely.'],
    [seat(['D', 'R'], [1, 0], { final: true }), '100%', 'Democratic majority on the count, not yet called.'],
    [called('D'), '100%', 'Democratic majority secured.'],
  ])('is certain only by arithmetic: %#', (second, text, sentence) => {
    const result = drawn([called('D'), second, seat(['D', 'R'], [0, 1])]);
    expect(chanceRange(blocOf(result, 'Democratic').majority)).toBe(text);
    expect(chanceRange(blocOf(result, 'Republican').majority)).toBe(text === '100%' ? '0%' : '<1%');
    expect(chamberSentence(result, enChamber)).toBe(sentence);
  });
});

describe('a chamber’s words', () => {
  const names = ({ blocs }, words = enChamber) => blocs.map((bloc) => blocName(bloc, words)).sort();

  it('name a party alike whatever is called', () => {
    const pairs = [
      ['DEM/WF', 'REPUBLICAN'],
      ['democrat', 'TEA PARTY'],
      ['Democratic-Farmer-Labor', 'Tea Party (North)'],
    ];
    const open = pairs.map((pair) => seat(pair, [0.3, 0.7]));
    for (const at of [0, 1, 2]) {
      const result = drawn([...open.with(at, { ...open[at], called: open[at].candidates[1] }), called('D')]);
      expect(names(result)).toEqual(['Democratic', 'Republican', 'Tea Party']);
      expect(names(result, esChamber)).toEqual(['Demócratas', 'Republicanos', 'Tea Party']);
    }
    expect(names(drawn([called('Queensland Greens')]))).toEqual(['Greens']);
  });

  it('read short codes by the country', () => {
    const seats = ['LP', 'LIB', 'NP', 'ALP'].map(called);
    const blocs = usualBlocs([{ rules: { preset: 'australia' } }]);
    const house = drawn(
      seats.map((each) => ({ ...each, dialect: 'en-AU' })),
      { blocs },
    );
    expect(seatTally(house, enChamber).rows).toMatchObject([
      { name: 'Coalition', seats: 3 },
      { name: 'Labor', seats: 1 },
    ]);
    expect(names(drawn(seats))).toEqual(['Independents', 'Labor', 'Libertarian']);
  });

  it('count an unopposed candidate as leading', () => {
    expect(blocOf(drawn([seat(['R'])]), 'Republican')).toMatchObject({ leading: 1, median: 1 });
  });

  it('write a range of chances with no dash', () => {
    expect(chanceRange([0.05, 0.9999])).toBe('5% to >99%');
  });

  it('say that the count is over, and call nothing', () => {
    const finished = { ...seat(['D', 'R'], [1, 0], { final: true }), final: true };
    const result = drawn(times(3, finished));
    expect(chamberSentence(result, enChamber)).toBe(
      'All votes are counted. Democratic majority on the count, not yet called.',
    );
    expect(seatTally(result, enChamber)).toMatchObject({
      heading: 'Called or ahead',
      note: '2 for a majority. 0 of 3 seats called.',
    });
    expect(chamberSentence(drawn([finished, finished, seat(['D', 'R'], [1, 0])]), enChamber)).not.toContain(
      'All votes',
    );
  });
});

describe('a seat', () => {
  const count = (id, units) => ({
    format: 'count/1' as const,
    id,
    contest: id,
    candidates: standing(['D', 'R', 'Green']),
    expectedBallots: 1000,
    units,
  });

  it('is led by whoever leads the two-candidate count, or else the first choices', () => {
    const unit = { id: 'p', firstChoices: { c0: 40, c1: 45, c2: 15 } };
    expect(seatOf({ count: count('a', [unit]) }).leader).toBe('c1');
    expect(seatOf({ count: count('a', [{ ...unit, twoCandidate: { c0: 52, c1: 48 } }]) }).leader).toBe('c0');
  });

  it('is not called by the model’s advice, nor forecast from nothing', () => {
    const landslide = count('a', [{ id: 'p', rankings: { c0: 900, c1: 50 } }]);
    const races = [landslide, count('b', [])].map((each) => ({ count: each, forecast: forecast(each) }));
    expect(races[0].forecast.callable).toBe('c0');
    const result = chamber({ id: 'c', title: 'Council' }, races);
    expect(result.seats.map(({ state }) => state)).toEqual(['likely', 'not-forecast']);
    expect(result.called).toBe(0);
    expect(() => chamber(COUNCIL, [{ ...races[0], called: 'x' }])).toThrow('a is called for "x"');
  });
});

describe('election.json', () => {
  const races = (count, rules = undefined) =>
    Array.from({ length: count }, (_, n) => ({ id: `r${n}`, candidates: ['Ann', 'Bo'], rules }));
  const read = (chambers, all = races(3)) => readElection({ races: all, chambers }, 'election.json').chambers;
  const bloc = (name, ...parties) => ({ name, parties });

  it.each([
    [{ races: ['r0', 'r9'] }, 'races: no race has the id "r9"'],
    [{ races: ['r0', 'r0'] }, 'races: "r0" is listed twice'],
    [{ races: 'some' }, 'races must be "all" or a list'],
    [
      { blocs: [bloc('A', 'DEM'), bloc('B', 'Democratic')] },
      'the party "Democratic" is in two blocs, "A" and "B"',
    ],
    [{ blocs: [bloc('A', 'D'), bloc('a', 'R')] }, 'two blocs are named "a"'],
    [{ blocs: [bloc('A', 'Independent')] }, 'the bloc "A" lists "Independent", which is no party'],
    [{ blocs: [{ ...bloc('A', 'D'), color: 'red' }] }, 'bloc 1: color must be a colour'],
    [{ notUp: { D: 1.5 } }, 'notUp.D must be a whole number'],
    [{ notUp: { D: 4 }, majority: 3 }, 'majority is 3, but of 7 seats it must be from 4 to 7'],
    [{ seats: 5 }, 'unknown field "seats"'],
  ])('refuses a chamber with %j', (more, message) => {
    expect(() => read([{ ...COUNCIL, ...more }])).toThrow(`election.json: chamber "council": ${message}`);
  });

  const contested = (parties, rules = undefined) => [{ id: 'r0', candidates: standing(parties), rules }];
  const WARD = contested(['D', 'GOP', 'Green', 'Slate 1', 'Harbor First']);

  it.each([
    [{ blocs: [bloc('Left', 'Demcrat')] }, 'Democratic'],
    [{ blocs: [bloc('Left', 'Harbour First Party')] }, 'Harbor First'],
    [{ notUp: { Repulbican: 2 } }, 'Republican'],
    [{ notUp: { Independant: 2 } }, 'Independent'],
    [{ blocs: [bloc('Progressives', 'D')], notUp: { Progressive: 2 } }, 'Progressives'],
    [{ blocs: [bloc('Left', 'D')], notUp: { Lefft: 2 } }, 'Left'],
  ])('takes %j for a slip', (more, meant) => {
    expect(() => read([{ ...COUNCIL, ...more }], WARD)).toThrow(`Did you mean "${meant}"?`);
  });

  it.each([
    [{ notUp: { Libertarian: 1, 'Slate 2': 1, Independents: 1, Democrats: 1 } }, 2],
    [{ blocs: [bloc('Left', 'D', 'Socialist')] }, 1],
    [{ blocs: [bloc('Left', 'D', 'Socialist')], notUp: { Socialist: 1, left: 1 } }, 0],
    [{ blocs: [bloc('Harbour First', 'Harbour First')], notUp: { 'Harbour First': 1 } }, 0],
  ])('accepts %j with %i warnings', (more, warnings) => {
    expect(absentParties(read([{ ...COUNCIL, ...more }], WARD)[0], WARD)).toHaveLength(warnings);
  });

  it('lets the Coalition list parties that do not stand, by their codes too', () => {
    const seats = contested(['Liberal', 'Labor'], 'australia');
    const election = readElection(
      { races: seats, chambers: [{ ...COUNCIL, blocs: [bloc('Coalition', 'LP', 'NP')] }] },
      'election.json',
    );
    expect(absentParties(election.chambers[0], election.races)).toEqual([]);
  });

  it('gives a whole Australian election its House, and a part of one none', () => {
    const [house] = read(undefined, races(150, 'australia'));
    expect(house).toMatchObject({
      id: 'house',
      races: 'all',
      blocs: [{ name: 'Labor' }, { name: 'Coalition' }],
    });
    expect(read([], races(150, 'australia'))).toBeUndefined();
    expect(read(undefined, races(38, 'australia'))).toBeUndefined();
    expect(read(undefined, races(150))).toBeUndefined();
  });
});
