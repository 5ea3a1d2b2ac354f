import type { Candidate } from './candidate.ts';
import { blocNamed, type ChamberSetup, racesIn, type Ruled, sharedDialect, usualBlocs } from './chamber.ts';
import { PARTY_NAMES, partyName } from './party-names.ts';
import { partyOf } from './party.ts';
import { plainText } from './spelling.ts';

export interface ContestedRace extends Ruled {
  readonly id: string;
  readonly candidates: readonly Candidate[];
}

/** A party that a chamber's set-up names, and that has no candidate in its races. */
export interface AbsentParty {
  /** It is so like a party or a bloc of the chamber that it is taken for a slip. */
  readonly isSlip: boolean;
  readonly message: string;
}

/** What a label may have been meant for, and the ways of writing that. */
interface Namesake {
  readonly name: string;
  readonly spellings: readonly string[];
}

/** A name of fewer letters than the first may have no slip in it, and one of fewer than the second only one. */
const [ONE_SLIP_FROM, TWO_SLIPS_FROM] = [4, 8];
const INDEPENDENT: Namesake = { name: 'Independent', spellings: ['independent', 'nonpartisan'] };

/** A bloc named for one of its parties vouches for it, as the usual blocs do for theirs. */
export function absentParties(setup: ChamberSetup, all: readonly ContestedRace[]): AbsentParty[] {
  const { blocs = [], notUp = {} } = setup;
  const ids = new Set(racesIn(setup, all));
  const races = all.filter(({ id }) => ids.has(id));
  const dialect = sharedDialect(races);
  const keyOf = (label: string): string | undefined => partyOf(label, dialect)?.key;
  const labels = [
    ...new Set(races.flatMap(({ candidates }) => candidates.flatMap(({ party }) => party ?? []))),
  ];
  const standing = new Set(labels.map(keyOf));
  const listed = blocs.flatMap(({ parties }) => parties);
  const sitting = Object.keys(notUp).filter((name) => !blocNamed(blocs, name));
  const usual = new Set(usualBlocs(races).flatMap(({ parties }) => parties.map(keyOf)));

  const namesakeOf = (label: string): Namesake[] => {
    const party = partyOf(label, dialect);
    if (!party) return [];
    const name = partyName(party, [label]);
    return [{ name, spellings: [label, name, party.key, party.key.replace(/(?<=democrat)ic$/, 's')] }];
  };
  const known = [...listed, ...sitting].filter((label) => PARTY_NAMES.has(keyOf(label)!));
  const parties = [...labels, ...known].flatMap(namesakeOf);
  const blocNames = blocs.map(({ name }) => ({ name, spellings: [name] }));

  /** A known party is no slip for another, but may be one for a bloc. */
  const meant = (label: string, ofBlocs: Namesake[] = [], more: Namesake[] = []): Namesake | undefined =>
    [...ofBlocs, ...(PARTY_NAMES.has(keyOf(label)!) ? [] : [...parties, ...more, INDEPENDENT])].find(
      ({ spellings }) =>
        spellings.some((spelling) => isNear(label, spelling) || isNear(keyOf(label)!, spelling)),
    );
  const absent = (where: string, label: string, like: Namesake | undefined, effect: string): AbsentParty => {
    const fact = `${where} "${label}", which is no candidate's party.`;
    const way = `If it is a party of its own, give it a bloc named "${label}".`;
    return {
      isSlip: Boolean(like),
      message: `${fact} ${like ? `Did you mean "${like.name}"?` : effect} ${way}`,
    };
  };
  const isAbsent = (label: string): boolean => keyOf(label) !== undefined && !standing.has(keyOf(label));
  const isAmong = (label: string, others: readonly string[]): boolean =>
    others.map(keyOf).includes(keyOf(label));

  const inBlocs = blocs.flatMap(({ name, parties: own }) =>
    own
      .filter((label) => isAbsent(label) && !usual.has(keyOf(label)) && !isAmong(label, [name]))
      .map((label) => ({ label, like: meant(label) }))
      .filter(({ label, like }) => like || !isAmong(label, sitting))
      .map(({ label, like }) =>
        absent(`the bloc "${name}" lists`, label, like, 'It adds no seat to the bloc.'),
      ),
  );
  const apart = sitting
    .filter((label) => isAbsent(label) && !isAmong(label, listed))
    .map((label) =>
      absent(
        'notUp has',
        label,
        meant(label, blocNames, listed.flatMap(namesakeOf)),
        'Readers see it as one more party.',
      ),
    );
  // Before any candidate has a party, every party is absent.
  return [...inBlocs, ...apart].filter(({ isSlip }) => isSlip || labels.length > 0);
}

/** The same but for a slip or two of the keys. A number or a lone letter, as in `Slate 2`, is never a slip. */
function isNear(one: string, other: string): boolean {
  const [a, b] = [plainText(one), plainText(other)];
  const marks = (text: string): string => String(text.match(/\d+|(?<= )\p{L}$/gu));
  const letters = Math.max(a.length, b.length);
  const allowed = letters < ONE_SLIP_FROM ? 0 : letters < TWO_SLIPS_FROM ? 1 : 2;
  return marks(a) === marks(b) && isWithin(a, b, allowed);
}

/** A slip is a letter left out, added, changed, or swapped with the next. */
function isWithin(a: string, b: string, slips: number): boolean {
  if (a === b) return true;
  if (slips === 0) return false;
  let at = 0;
  while (a[at] === b[at]) at++;
  const after = (skipA: number, skipB: number): boolean =>
    isWithin(a.slice(at + skipA), b.slice(at + skipB), slips - 1);
  return (
    after(1, 0) || after(0, 1) || after(1, 1) || (a[at] === b[at + 1] && a[at + 1] === b[at] && after(2, 2))
  );
}
