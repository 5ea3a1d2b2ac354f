import type { Candidate } from '../election/candidate.ts';
import type { Dialect } from '../election/presets.ts';
import { printedNames } from '../words/names.ts';
import type { RaceWords } from '../words/words.ts';
import { assignColors } from './party-colors.ts';

export const OTHERS_COLOR = 'var(--candidate-others)';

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

export function describeField(candidates: readonly Candidate[], dialect?: Dialect): Field {
  const names = printedNames(candidates, dialect);
  // An Australian ballot prints every party, so a candidate with none is known to have none.
  const noParty = dialect && candidates.some(({ party }) => party) ? 'Independent' : undefined;
  const colors = assignColors(
    candidates.filter(({ writeIn }) => !writeIn),
    dialect,
  );
  const entrants = candidates.map(({ id, party, writeIn, withdrawn }, i) => ({
    id,
    party: party || (writeIn ? undefined : noParty),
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
