import type { Candidate } from '../election/candidate.ts';
import { partyOf } from '../election/party.ts';
import type { Dialect } from '../election/presets.ts';

/** The earlier, the further apart for colour-blind readers. Red and blue come late, being party colours. */
const HUES =
  'teal orange purple sky wine forest pink green gold salmon blue navy brown olive lavender red'.split(' ');
/** By key: a party's own hue, then those of its further candidates. Labor is red, so a side tells nothing. */
const PARTY_HUES = new Map([
  ['democratic', 'blue sky navy lavender'],
  ['republican', 'red salmon wine pink'],
  ['green', 'green forest'],
  ['libertarian', 'gold olive'],
  ['labor', 'red salmon'],
  ['liberal', 'blue navy'],
  ['national', 'forest olive'],
  ['one nation', 'orange'],
  ['united australia', 'gold'],
  ['katter', 'wine'],
]);
/** For the parties that have no usual colour. */
export const SPARE_HUES = ['purple', 'pink', 'olive', 'brown'];
/** No party has these. */
const INDEPENDENT_HUES = ['teal', 'aqua', 'slate', 'sand'];

/** A party with no usual colour gets one by its key, so that it has the same in every race and in a chamber. */
export function partyHues(key: string): string[] {
  const hash = [...key].reduce((sum, letter) => (31 * sum + letter.charCodeAt(0)) % 997, 0);
  return PARTY_HUES.get(key)?.split(' ') ?? [SPARE_HUES[hash % SPARE_HUES.length]!];
}

/** CSS colours. They go by id, so a file that lists the same candidates in another order keeps them. */
export function assignColors(candidates: readonly Candidate[], dialect?: Dialect): Map<string, string> {
  const sorted = candidates.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const keys = sorted.map(({ party }) => partyOf(party, dialect)?.key);
  const unaligned = keys.some(Boolean) ? INDEPENDENT_HUES : HUES;
  const own = keys.map((key) => (key ? partyHues(key) : unaligned));
  const colors = new Map<string, string>();
  const taken = new Set<string>();
  const give = (huesOf: (at: number) => readonly string[]): void =>
    sorted.forEach(({ id, color = '' }, at) => {
      const hue = huesOf(at).find((each) => !taken.has(each));
      if (/^#[0-9a-f]{6}$/i.test(color)) colors.set(id, color);
      if (!hue || colors.has(id)) return;
      colors.set(id, `var(--candidate-${hue})`);
      taken.add(hue);
    });
  give((at) => (PARTY_HUES.has(keys[at]!) ? own[at]! : []));
  give((at) => own[at]!);
  // In Australia a colour is read as a party, so the rest have a shade of their own and never another's.
  give((at) => (keys[at] && !dialect ? HUES.slice(1) : []));
  let rest = 0;
  sorted.forEach(({ id }, at) => {
    if (colors.has(id)) return;
    const hue = own[at]![rest % own[at]!.length];
    colors.set(id, `color-mix(in oklab, var(--candidate-${hue}) ${70 - rest++}%, var(--ink))`);
  });
  return colors;
}
