import { expect, it } from 'vitest';
import { briefParty, PARTY_NAMES } from '../../src/election/party-names.ts';
import { partyOf } from '../../src/election/party.ts';

it.each([...PARTY_NAMES])('reads the standard name of %s as that party', (key, name) => {
  expect(partyOf(name, 'en-AU')?.key).toBe(key);
});

it.each([
  ['Liberal National Party of Queensland', 'LNP'],
  ['Country Liberal Party (NT)', 'CLP'],
  ['Queensland Greens', 'Greens'],
  ['NP', 'Nationals'],
  ['Centre Alliance', 'Centre Alliance'],
  ['Independent', 'Independent'],
])('shortens %s to %s', (label, brief) => {
  expect(briefParty(label, 'en-AU')).toBe(brief);
});
