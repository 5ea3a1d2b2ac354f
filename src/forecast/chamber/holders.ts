import { type Bloc, blocNamed, type ChamberSetup } from '../../election/chamber.ts';
import { partyName } from '../../election/party-names.ts';
import { partyOf } from '../../election/party.ts';
import type { Dialect } from '../../election/presets.ts';
import type { BlocOutlook, Seat } from './types.ts';

/** Whatever seats are counted for: a bloc, a party that is in none, or the independents. */
export type Holder = Pick<BlocOutlook, 'kind' | 'name' | 'party' | 'side' | 'color' | 'notUp'>;

export interface Holders {
  readonly all: readonly Holder[];
  /** The position of the holder that a party's label belongs to. */
  of(label: string | undefined): number;
}

/** The set-up's blocs, then every other party that stands or sits, then the independents. */
export function holdersOf({ blocs = [], notUp = {} }: ChamberSetup, seats: readonly Seat[]): Holders {
  const contested = seats.filter(({ candidates }) => candidates.length > 0);
  const dialect = contested.every((seat) => seat.dialect) ? contested[0]?.dialect : undefined;
  const sitting = Object.entries(notUp).map(
    ([name, held]) => [blocNamed(blocs, name)?.parties[0] ?? name, held] as const,
  );
  const labels = [
    ...seats.flatMap(({ candidates, called }) => [...candidates, ...(called ? [called] : [])]),
    ...sitting.map(([party]) => ({ party })),
  ].flatMap(({ party }) => party ?? []);
  const parties = new Map([...new Set(labels)].map((label) => [label, partyOf(label, dialect)]));
  const keyOf = (label = ''): string | undefined => parties.get(label)?.key;

  const positions = new Map<string | undefined, number>();
  const holders = blocs.map((bloc, position) => {
    for (const label of bloc.parties) positions.set(partyOf(label, dialect)!.key, position);
    return blocHolder(bloc, dialect);
  });
  for (const party of parties.values()) {
    if (!party || positions.has(party.key)) continue;
    positions.set(party.key, holders.length);
    const spellings = labels.filter((label) => keyOf(label) === party.key);
    holders.push({ kind: 'party', name: partyName(party, spellings), party: party.key, side: party.side });
  }
  positions.set(undefined, holders.length);
  holders.push({ kind: 'independents', name: 'Independents' });

  const of = (label: string | undefined): number => positions.get(keyOf(label))!;
  const heldBy = (position: number): number =>
    sitting.reduce((sum, [label, held]) => sum + (of(label) === position ? held : 0), 0);
  return { all: holders.map((holder, position) => ({ ...holder, notUp: heldBy(position) })), of };
}

function blocHolder({ name, parties, color }: Bloc, dialect?: Dialect): Omit<Holder, 'notUp'> {
  const known = parties.map((label) => partyOf(label, dialect)!);
  const { key, side } = known.find((party) => party.side) ?? known[0]!;
  return { kind: 'bloc', name, party: key, side, color };
}
