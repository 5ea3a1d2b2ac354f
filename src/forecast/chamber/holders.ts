import { greatest, rollups } from 'd3-array';
import { type Bloc, blocNamed, type ChamberSetup } from '../../election/chamber.ts';
import { type Party, partyOf } from '../../election/party.ts';
import type { BlocOutlook, Seat } from './types.ts';

/** A label no longer than this is a code, such as `DEM`. */
const LONGEST_CODE = 3;

/** As in `The Greens (WA)`. */
const BRANCH = /(?<=\S)\s*\(.*/;

/** Whatever seats are counted for: a bloc, a party that is in none, or the independents. */
export type Holder = Pick<BlocOutlook, 'kind' | 'name' | 'party' | 'side' | 'color' | 'notUp'>;

export interface Holders {
  readonly all: readonly Holder[];
  /** The position of the holder that a party's label belongs to. */
  of(label: string | undefined): number;
}

/** The set-up's blocs, then every other party that stands or sits, then the independents. */
export function holdersOf({ blocs = [], notUp = {} }: ChamberSetup, seats: readonly Seat[]): Holders {
  const sitting = Object.entries(notUp).map(
    ([name, held]) => [blocNamed(blocs, name)?.parties[0] ?? name, held] as const,
  );
  const labels = [
    ...seats.flatMap(({ candidates, called }) => [...candidates, ...(called ? [called] : [])]),
    ...sitting.map(([party]) => ({ party })),
  ].flatMap(({ party }) => party ?? []);
  const parties = new Map([...new Set(labels)].map((label) => [label, partyOf(label)]));
  const keyOf = (label = ''): string | undefined => parties.get(label)?.key;

  const positions = new Map<string | undefined, number>();
  const holders = blocs.map((bloc, position) => {
    for (const label of bloc.parties) positions.set(partyOf(label)!.key, position);
    return blocHolder(bloc);
  });
  for (const party of parties.values()) {
    if (!party || positions.has(party.key)) continue;
    positions.set(party.key, holders.length);
    const spellings = labels.filter((label) => keyOf(label) === party.key);
    holders.push({ kind: 'party', name: nameOf(party, spellings), party: party.key, side: party.side });
  }
  positions.set(undefined, holders.length);
  holders.push({ kind: 'independents', name: 'Independents' });

  const of = (label: string | undefined): number => positions.get(keyOf(label))!;
  const heldBy = (position: number): number =>
    sitting.reduce((sum, [label, held]) => sum + (of(label) === position ? held : 0), 0);
  return { all: holders.map((holder, position) => ({ ...holder, notUp: heldBy(position) })), of };
}

function blocHolder({ name, parties, color }: Bloc): Omit<Holder, 'notUp'> {
  const known = parties.map((label) => partyOf(label)!);
  const { key, side } = known.find((party) => party.side) ?? known[0]!;
  return { kind: 'bloc', name, party: key, side, color };
}

/** Its commonest spelling. A code is spelt out, where it can mean only one party. */
function nameOf({ key, side }: Party, spellings: readonly string[]): string {
  const words = spellings.filter((label) => label.trim().length > LONGEST_CODE);
  if (words.length === 0 && side) return key.replace(/\b\w/g, (letter) => letter.toUpperCase());
  const counts = rollups(
    (words.length > 0 ? words : spellings).toSorted(),
    ({ length }) => length,
    (label) => label.replace(BRANCH, '').trim(),
  );
  return greatest(counts, ([, count]) => count)![0];
}
