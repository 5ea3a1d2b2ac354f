import { expect, test } from 'vitest';
import { describeField } from '../../src/charts/field.ts';
import { HUES } from '../../src/charts/share/share-layout.ts';
import { colorsOf } from '../../src/embed/chamber/benches.ts';
import { partyOf } from '../../src/election/party.ts';
import { fieldOf } from './examples.ts';

test.each([
  ['Ames, Ada', 'Ada Ames', 'Ames'],
  ['Ada Ames', 'Ada Ames', 'Ames'],
  ['DAN L. MCBRIDE, SR.', 'Dan L. McBride, Sr.', 'McBride'],
  ['Ames, Al, Jr.', 'Al Ames Jr.', 'Ames'],
  ['Eva de la Cruz', 'Eva de la Cruz', 'de la Cruz'],
  ['Ames/Bell', 'Ames/Bell', 'Ames'],
  ['Candidate A', 'Candidate A', 'Candidate A'],
  ['Undeclared Write-ins', 'Undeclared Write-ins', 'Undeclared Write-ins'],
])('%s is shown as %s, or %s for short', (listed, name, short) => {
  expect(fieldOf(listed).get('a')).toMatchObject({ name, short });
});

test('namesakes get just enough to tell them apart', () => {
  const field = fieldOf('Ann Lee', 'Bo Lee', 'Bea Lee', 'Cy Fox', 'Cy Fox');
  expect(field.entrants.map(({ short }) => short)).toEqual([
    'A. Lee',
    'Bo Lee',
    'Bea Lee',
    'Cy Fox (1)',
    'Cy Fox (2)',
  ]);
});

test('each of 52 candidates has a colour of their own, in whatever order they are listed', () => {
  const candidates = Array.from({ length: 52 }, (_, i) => ({ id: `c${i}`, name: `Name ${i}` }));
  const colors = (field) => candidates.map(({ id }) => field.get(id).color);
  expect(new Set(colors(describeField(candidates))).size).toBe(52);
  expect(colors(describeField(candidates.toReversed()))).toEqual(colors(describeField(candidates)));
});

test('a given colour is kept, and two of a party get two shades', () => {
  const field = describeField([
    { id: 'a', name: 'A', party: 'Republican' },
    { id: 'b', name: 'B', party: 'R' },
    { id: 'c', name: 'C', party: 'DEM', color: '#123456' },
    { id: 'd', name: 'D', color: 'url(x)' },
  ]);
  expect(field.entrants.map(({ color }) => color)).toEqual([
    'var(--candidate-red)',
    'var(--candidate-salmon)',
    '#123456',
    'var(--candidate-teal)',
  ]);
});

const australian = (...candidates) =>
  describeField(
    candidates.map((candidate, at) => ({ id: `c${at}`, name: `Name ${at}`, ...candidate })),
    'en-AU',
  ).entrants;
const hueOf = ({ color }) => /--candidate-(\w+)/.exec(color)[1];

test.each(["Katter's Australian Party (KAP)", 'NP', 'Queensland Greens', 'Centre Alliance'])(
  '%s has one colour in any seat and in a chamber, which no independent has',
  (party) => {
    const [alone] = australian({ party });
    const crowd = australian(...Array(9).fill({}), { party: 'Labor' }, { party: 'TNL' }, { party });
    expect(hueOf(crowd.at(-1))).toBe(hueOf(alone));
    expect(crowd.slice(0, 9).map(hueOf)).not.toContain(hueOf(alone));
    expect(new Set(crowd.map(({ color }) => color)).size).toBe(12);
    expect(`#${colorsOf([{ kind: 'party', name: party, party: partyOf(party, 'en-AU').key }])}`).toBe(
      HUES[hueOf(alone)],
    );
  },
);

test('a candidate with no party is an independent only in a partisan Australian race', () => {
  expect(australian({}, { party: 'Labor' })[0].party).toBe('Independent');
  expect(australian({}, {})[0].party).toBeUndefined();
  expect(
    describeField([
      { id: 'a', name: 'A' },
      { id: 'b', name: 'B', party: 'D' },
    ]).get('a').party,
  ).toBeUndefined();
});

test.each([
  [['ASH, Bridget Kathleen'], ['Bridget Ash']],
  [['DEL ASH, Letitia J'], ['Letitia del Ash']],
  [
    ['ASH, Mary Anne', 'ELM, Wai Hung', 'Helen Oak Birch'],
    ['Mary Anne Ash', 'Wai Hung Elm', 'Helen Oak Birch'],
  ],
  [
    ['ASH, Peter John', 'ASH, Peter James'],
    ['Peter John Ash', 'Peter James Ash'],
  ],
])('in Australia %j are shown as %j', (listed, shown) => {
  expect(australian(...listed.map((name) => ({ name }))).map(({ name }) => name)).toEqual(shown);
});
