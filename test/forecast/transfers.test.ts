import { describe, expect, it } from 'vitest';
import { bracketedParty, partyOf } from '../../src/election/party.ts';
import { withParties } from '../../src/fit/party-data.ts';
import { fitTransfers, transferExamples, transferLikelihood } from '../../src/fit/transfers.ts';
import { FITTED } from '../../src/forecast/calibrated/fitted.ts';
import { forecast } from '../../src/forecast/forecast.ts';
import { firstChoicesOnly } from '../../src/replay/snapshots.ts';
import { en } from '../../src/words/en.ts';
import { es } from '../../src/words/es.ts';
import { transferNotice } from '../../src/words/transfer-notice.ts';
import { corpusFiles, hasSharedData, sharedJson, sharedPath } from '../shared-data.ts';

const FIRST_CHOICES = { firstChoices: { A: 420, B: 380, C: 200 } };
const race = ({ parties = [], votes = FIRST_CHOICES, ...rest } = {}) =>
  forecast({
    format: 'count/1',
    id: 'race',
    contest: 'Race',
    candidates: [...'ABC'].map((id, i) => ({ id, name: id, party: parties[i] })),
    expectedBallots: 1200,
    units: [{ id: 'u', ...votes }],
    ...rest,
  });
const toB = ({ transfers }) => transfers.estimates[0].to.B;
const odds = (share) => share / (1 - share);

describe('a two-candidate count', () => {
  const counted = (twoCandidate, firstChoices = FIRST_CHOICES.firstChoices) =>
    race({ votes: { firstChoices, twoCandidate }, expectedBallots: undefined, complete: true });

  it('gives the last round exactly, once it has caught up', () => {
    const { win, margin } = counted({ A: 490, B: 510 });
    expect(win.B).toBeGreaterThan(0.999);
    expect(margin).toMatchObject({ ahead: 'B', votes: { median: 20 } });
  });

  it('is not taken for the whole while it lags', () => {
    const [none, few, most] = [undefined, { A: 19, B: 21 }, { A: 456, B: 504 }].map(
      (pair) => counted(pair).win.B,
    );
    expect(Math.abs(few - none)).toBeLessThan(0.2);
    expect(most).toBeGreaterThan(0.99);
  });

  it('is set aside if it gives a candidate less than their first choices, as swapped columns do', () => {
    const { win, callable } = counted({ A: 350, B: 650 }, { A: 600, B: 300, C: 100 });
    expect(win.A).toBeGreaterThan(0.999);
    expect(callable).toBe('A');
  });

  it('settles nothing if its pair is not the last two', () => {
    const { win, margin, callable } = counted({ A: 700, C: 300 });
    expect([margin.ahead, margin.behind].sort()).toEqual(['A', 'B']);
    expect(win.B).toBeGreaterThan(0.1);
    expect(callable).toBeNull();
  });
});

describe('a party’s spellings', () => {
  it.each([
    [
      'democratic',
      ['D', 'DEM', 'Dem.', '(D)', 'Democrat', 'Democratic Party', 'DFL', 'Democratic-Farmer-Labor'],
    ],
    ['democratic', ['Registered Democrat', 'Party Preference: Democratic', 'Democratic/Working Families']],
    ['republican', ['R', 'REP', 'GOP', 'G.O.P.', 'REPUBLICAN', '(Prefers Republican Party)']],
    ['green', ['GRN', 'Green Independent', 'The Greens (WA)', 'Australian Greens']],
    ['forward', ['Forward', 'FORWARD PARTY']],
    [undefined, [undefined, '', 'NON', 'NP', 'Nonpartisan', 'Non-Partisan (System Use Only)', 'Undeclared']],
    [
      undefined,
      ['I', 'IND', 'Independent', 'No Party Preference', 'N/A', 'Petition Nominee', 'Write-in', '-'],
    ],
  ])('name %s', (key, labels) => {
    expect(labels.map((label) => partyOf(label)?.key)).toEqual(labels.map(() => key));
  });

  it('are taken from a heading only when they are familiar', () => {
    const headings = ['Ann Lee (DEM)', 'Ann Lee (Annie)', 'Ann Lee (I)', 'Green'];
    expect(headings.map(bracketedParty)).toEqual(['DEM', undefined, undefined, undefined]);
  });
});

describe('party', () => {
  it('sends most ballots to the same party rather than the other side', () => {
    const result = race({ parties: ['R', 'DEM', 'Democratic'] });
    expect(toB(result).share).toBeGreaterThan(0.55);
    expect(toB(result).giveOrTake).toBeLessThan(toB(race()).giveOrTake);
    expect(result.win.B).toBeGreaterThan(0.8);
    expect(result.transfers.byParty).toBe(true);
  });

  it('pulls less between two parties of one side', () => {
    const { share } = toB(race({ parties: ['R', 'D', 'Green'] }));
    expect(share).toBeGreaterThan(toB(race()).share + 0.1);
    expect(share).toBeLessThan(toB(race({ parties: ['R', 'D', 'D'] })).share);
  });

  it.each([[['D', 'DEM', 'DFL']], [['R', 'IND', 'Independent']], [['NON', 'NON', 'NON']]])(
    'changes nothing among %j',
    (parties) => {
      const [labelled, plain] = [race({ parties }), race()];
      expect(labelled.win).toEqual(plain.win);
      expect(toB(labelled).share).toBeCloseTo(toB(plain).share, 12);
      expect(labelled.transfers.byParty).toBeUndefined();
    },
  );
});

describe('an endorsement', () => {
  const pact = [{ from: 'B', to: 'C', kind: 'pact' }];

  it.each([
    [{ from: 'C', to: 'B', kind: 'second' }, 2],
    [{ from: 'C', to: 'B', kind: 'against' }, 0.5],
    [{ from: 'B', to: 'C', kind: 'second' }, 1],
    [pact[0], 2],
  ])('%j multiplies the odds of C’s ballots going to B by %d', (endorsement, factor) => {
    expect(odds(toB(race({ endorsements: [endorsement] })).share) / odds(toB(race()).share)).toBeCloseTo(
      factor,
    );
  });

  it('gives way to a stated figure, and to counted rankings', () => {
    const transfers = [{ from: 'C', to: 'B', share: 0.2, giveOrTake: 0.05 }];
    expect(toB(race({ endorsements: pact, transfers })).share).toBeCloseTo(0.2);
    const votes = { rankings: { A: 420, B: 380, 'C>A': 150, 'C>B': 50 } };
    const counted = race({ endorsements: pact, votes });
    expect(counted.transfers).toEqual({ basis: 'counted' });
    expect(counted.margin.points.median).toBeCloseTo(race({ votes }).margin.points.median, 0);
  });

  it('is told to readers in their language', () => {
    const { transfers } = race({ endorsements: pact, parties: ['R', 'D', 'D'] });
    const told = (words) => transferNotice(transfers, words, (id) => ({ B: 'Birch', C: 'Cedar' })[id]).detail;
    expect(told(en)).toContain('one close to it. Birch and Cedar asked their voters to rank each other.');
    expect(told(es)).toContain('Birch pactó con Cedar');
  });
});

describe.skipIf(!hasSharedData)('on real contests', () => {
  it('a pact brings San Francisco’s result of 2018 within the forecast from first choices', () => {
    const count = sharedJson('nights', 'san-francisco-2018', 'san-francisco-2018-mayor.json');
    const id = (name) => count.candidates.find((candidate) => candidate.name.endsWith(name)).id;
    const { win, margin } = forecast({
      ...count,
      units: count.units.map(firstChoicesOnly),
      endorsements: [{ from: id('Kim'), to: id('Leno'), kind: 'pact' }],
    });
    expect(win[id('Breed')]).toBeLessThan(0.95);
    expect(margin.points.intervals[95][0]).toBeLessThan(1.1);
  });

  it('likeness and party, fitted to half of the contests, foresee the other half better', () => {
    const contests = corpusFiles().map((file) => sharedJson('corpus', file));
    const [seen, unseen] = [0, 1].map((half) => contests.filter((_, i) => i % 2 === half));
    const fitted = fitTransfers(seen, sharedPath());
    const gain = (some, without) =>
      some
        .flatMap(transferExamples)
        .reduce(
          (total, example) =>
            total +
            transferLikelihood(example, fitted) -
            transferLikelihood(example, { ...fitted, ...without }),
          0,
        );
    expect(Object.keys(fitted).sort()).toEqual(Object.keys(FITTED.transfers).sort());
    expect(gain(unseen, { likeness: 0 })).toBeGreaterThan(20);
    const partisan = withParties(unseen, sharedPath());
    expect(gain(partisan, { sameParty: 1, otherSide: 1, partyWeight: 1 })).toBeGreaterThan(20);
  }, 120_000);
});

it.each([
  ['Unaffiliated Candidate', undefined],
  ['No Political Party', undefined],
  ['Not Stated', undefined],
  ['NULL', undefined],
  ['DEM, WOR', 'democratic'],
  ['D-WF', 'democratic'],
  ['Green-Rainbow', 'green'],
  ['Liberal-Democrats of Elm', 'liberal democrats of elm'],
])('reads the party %s as %s', (label, key) => {
  expect(partyOf(label)?.key).toBe(key);
});
