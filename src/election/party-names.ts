import { firstLine, type Party, partyOf } from './party.ts';
import type { Dialect } from './presets.ts';

/** By key, for every party whose spellings `partyOf` knows. */
export const PARTY_NAMES: ReadonlyMap<string, string> = new Map([
  ['democratic', 'Democratic'],
  ['republican', 'Republican'],
  ['green', 'Greens'],
  ['libertarian', 'Libertarian'],
  ['working families', 'Working Families'],
  ['progressive', 'Progressive'],
  ['socialist', 'Socialist'],
  ['conservative', 'Conservative'],
  ['constitution', 'Constitution'],
  ['labor', 'Labor'],
  ['liberal', 'Liberal'],
  ['national', 'Nationals'],
  ['one nation', 'One Nation'],
  ['family first', 'Family First'],
  ['christian', 'Christians'],
  ['united australia', 'United Australia'],
  ['liberal democrats', 'Liberal Democrats'],
  ['conservative national', 'Conservative National'],
  ['katter', 'Katter’s Australian Party'],
  ['shooters', 'Shooters, Fishers and Farmers'],
  ['animal justice', 'Animal Justice'],
  ['reason', 'Reason'],
  ['science', 'Science'],
  ['australian democrats', 'Australian Democrats'],
]);

/** As in `Centre Alliance (SA)`. */
const BRANCH = /(?<=\S)\s*\(.*/;

const isJoint = (label: string): boolean => firstLine(label) !== label;
const isOneCase = (text: string): boolean => text === text.toUpperCase() || text === text.toLowerCase();

/**
 * A known party's standard name. Any other has its shortest spelling, in mixed case if there is one, whatever the
 * order of the spellings and however often each is used.
 */
export function partyName({ key }: Party, spellings: readonly string[]): string {
  const [plainest] = spellings
    .map((label) => label.replace(BRANCH, '').trim())
    .sort(
      (a, b) =>
        Number(isJoint(a)) - Number(isJoint(b)) ||
        Number(isOneCase(a)) - Number(isOneCase(b)) ||
        a.length - b.length ||
        (a < b ? -1 : 1),
    );
  return PARTY_NAMES.get(key) ?? plainest ?? key;
}

/** Those that share the Liberals' key but not their name, and the longest names, as Australians shorten them. */
const INITIALS: readonly (readonly [RegExp, string])[] = [
  [/^(lnp|lnq|liberal national)\b/i, 'LNP'],
  [/\b(clp|country liberals?)\b/i, 'CLP'],
  [/^(kap|katter)/i, 'KAP'],
  [/^shooters/i, 'SFF'],
];

/** One candidate's party, where there is little room. */
export function briefParty(label: string, dialect?: Dialect): string {
  const party = partyOf(label, dialect);
  return (
    INITIALS.find(([pattern]) => pattern.test(label))?.[1] ?? (party ? partyName(party, [label]) : label)
  );
}
