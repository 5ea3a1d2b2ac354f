import type { Candidate } from '../election/candidate.ts';
import { printedNames } from '../words/names.ts';
import type { RaceWords } from '../words/words.ts';

export const OTHERS_COLOR = 'var(--candidate-others)';

/** The earlier, the further apart for colour-blind readers. Red and blue come late, being party colours. */
const HUES =
  'teal orange purple sky wine forest pink green gold salmon blue navy brown olive lavender red'.split(' ');
const PARTY_HUES: readonly (readonly [RegExp, readonly string[]])[] = [
  [/^(d|dem|dfl|democrat|democratic( party)?)$/i, ['blue', 'sky', 'navy', 'lavender']],
  [/^(r|rep|gop|republican( party)?)$/i, ['red', 'salmon', 'wine', 'pink']],
  [/^(g|grn|green( party)?|(the|australian|queensland) greens( \(\w+\))?)$/i, ['green', 'forest']],
  [/^(alp|labor|australian labor party.*)$/i, ['red', 'salmon']],
  [/^(lnp|liberal|liberal national party.*|(nt )?country liberal.*|nt clp)$/i, ['blue', 'navy']],
  [/^(the nationals|national party)$/i, ['forest', 'olive']],
  [/one nation$/i, ['orange']],
  [/^(l|lib|libertarian( party)?)$/i, ['gold', 'olive']],
];

/** A candidate as the charts show them. */
export interface Entrant {
  readonly id: string;
  readonly name: string;
  readonly short: string;
  readonly party?: string;
  /** Undeclared write-ins, or one who withdrew: never shown as a contender. */
  readonly ineligible?: boolean;
  /** A CSS colour, for marks and not for text. */
  readonly color: string;
}

export interface Field {
  /** In ballot order. */
  readonly entrants: readonly Entrant[];
  /** Those whom every chart of a page names, the rest being “others”. Without it, each chart chooses. */
  readonly contenders?: readonly string[];
  /** An id that is not in the field stands for itself, in grey. */
  get(id: string): Entrant;
}

export function describeField(candidates: readonly Candidate[]): Field {
  const names = printedNames(candidates);
  const colors = assignColors(candidates.filter(({ writeIn }) => !writeIn));
  const entrants = candidates.map(({ id, party, writeIn, withdrawn }, i) => ({
    id,
    party,
    ...((writeIn || withdrawn) && { ineligible: true }),
    ...names[i]!,
    color: colors.get(id) ?? OTHERS_COLOR,
  }));
  const byId = new Map<string, Entrant>(entrants.map((entrant) => [entrant.id, entrant]));
  return { entrants, get: (id) => byId.get(id) ?? { id, name: id, short: id, color: OTHERS_COLOR } };
}

/** The field with lines that name no person, such as “Undeclared Write-ins”, in the reader's language. */
export function translateField(field: Field, words: RaceWords): Field {
  const translate = (entrant: Entrant): Entrant => {
    const name = words.candidateName(entrant.name);
    return name === entrant.name ? entrant : { ...entrant, name, short: name };
  };
  return { ...field, entrants: field.entrants.map(translate), get: (id) => translate(field.get(id)) };
}

/** Those who can win, in ballot order. */
export function eligible({ entrants }: Field): Entrant[] {
  return entrants.filter(({ ineligible }) => !ineligible);
}

export function eligibleIds(field: Field): string[] {
  return eligible(field).map(({ id }) => id);
}

/** Colours go by id, so a file that lists the same candidates in another order keeps them. */
function assignColors(candidates: readonly Candidate[]): Map<string, string> {
  const sorted = candidates.toSorted((a, b) => (a.id < b.id ? -1 : 1));
  const colors = new Map<string, string>();
  const free = new Set(HUES);
  const give = (id: string, hue: string | undefined): void => {
    if (hue === undefined) return;
    colors.set(id, `var(--candidate-${hue})`);
    free.delete(hue);
  };
  for (const { id, color, party = '' } of sorted) {
    const shades = PARTY_HUES.find(([pattern]) => pattern.test(party.trim()))?.[1];
    const shade = shades?.find((hue) => free.has(hue));
    if (color && /^#[0-9a-f]{6}$/i.test(color)) colors.set(id, color);
    else give(id, shade);
  }
  for (const { id } of sorted) if (!colors.has(id)) give(id, [...free][0]);
  sorted
    .filter(({ id }) => !colors.has(id))
    .forEach(({ id }, i) => {
      const strength = 70 - 15 * Math.floor(i / HUES.length);
      colors.set(
        id,
        `color-mix(in oklab, var(--candidate-${HUES[i % HUES.length]}) ${strength}%, var(--ink))`,
      );
    });
  return colors;
}
