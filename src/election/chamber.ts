import { InputError } from './input-error.ts';
import { partyOf } from './party.ts';
import { type Dialect, dialectOf } from './presets.ts';
import type { Rules } from './rules.ts';
import { plainText } from './spelling.ts';

/** Parties whose seats are counted together. */
export interface Bloc {
  readonly name: string;
  /** In any spelling. */
  readonly parties: readonly string[];
  /** `#rrggbb`. */
  readonly color?: string;
}

/** A body whose seats are filled by a group of races. */
export interface ChamberSetup {
  readonly id: string;
  readonly title: string;
  /** Races' ids, or every race of the election. */
  readonly races: readonly string[] | 'all';
  readonly blocs?: readonly Bloc[];
  /** The seats that are not up for election, by bloc or party. */
  readonly notUp?: Readonly<Record<string, number>>;
  /** The seats that make a majority, if not the fewest that are more than half. */
  readonly majority?: number;
}

export interface Ruled {
  readonly rules?: Rules;
}

const AUSTRALIAN_BLOCS: readonly Bloc[] = [
  { name: 'Labor', parties: ['Labor'] },
  { name: 'Coalition', parties: ['Liberal', 'Liberal National', 'Nationals', 'Country Liberal'] },
];
/** The House has had 150 or 151 seats since 2001, and no state's has as many as 100. */
const LEAST_HOUSE_SEATS = 150;

const isAustralian = ({ rules }: Ruled): boolean => rules?.preset === 'australia';

/** The country that all these races are of, if not the United States. */
export const sharedDialect = (races: readonly Ruled[]): Dialect | undefined =>
  races.every(isAustralian) ? dialectOf(races[0]?.rules) : undefined;

/** The blocs that these races' readers expect. */
export function usualBlocs(races: readonly Ruled[]): readonly Bloc[] {
  return sharedDialect(races) ? AUSTRALIAN_BLOCS : [];
}

/** Australia's House of Representatives, if the races are enough to be all of it. A part has no majority. */
export function houseOf(races: readonly (Ruled & { readonly id: string })[]): ChamberSetup | undefined {
  const seats = races.filter(isAustralian).map(({ id }) => id);
  if (seats.length < LEAST_HOUSE_SEATS) return undefined;
  return {
    id: 'house',
    title: 'House of Representatives',
    races: seats.length === races.length ? 'all' : seats,
    blocs: AUSTRALIAN_BLOCS,
  };
}

/** The ids of a chamber's races, of those that the election has. */
export function racesIn({ races }: ChamberSetup, all: readonly { readonly id: string }[]): readonly string[] {
  return races === 'all' ? all.map(({ id }) => id) : races;
}

export function blocNamed(blocs: readonly Bloc[], name: string): Bloc | undefined {
  return blocs.find((bloc) => plainText(bloc.name) === plainText(name));
}

/** Its seats, those not up included, and how many of them make a majority. */
export function sizeOf(
  { notUp = {}, majority }: ChamberSetup,
  up: number,
): { size: number; majority: number } {
  const size = Object.values(notUp).reduce((sum, seats) => sum + seats, up);
  const plain = Math.floor(size / 2) + 1;
  if (majority !== undefined && (majority < plain || majority > size)) {
    throw new InputError(
      `majority is ${majority}, but of ${size} seats it must be from ${plain} to ${size}. State any seats that are not up for election`,
    );
  }
  return { size, majority: majority ?? plain };
}

/** Refuses blocs that would count a seat twice, or count independents as a party. */
export function checkBlocs(blocs: readonly Bloc[], dialect?: Dialect): void {
  const homes = new Map<string, Bloc>();
  for (const bloc of blocs) {
    if (blocNamed(blocs, bloc.name) !== bloc) throw new InputError(`two blocs are named "${bloc.name}"`);
    if (bloc.parties.length === 0) throw new InputError(`the bloc "${bloc.name}" lists no party`);
    for (const label of bloc.parties) {
      const { key } = partyOf(label, dialect) ?? {};
      if (key === undefined) {
        throw new InputError(
          `the bloc "${bloc.name}" lists "${label}", which is no party. To count a candidate with a bloc, give them one of its parties`,
        );
      }
      const home = homes.get(key) ?? bloc;
      if (home !== bloc)
        throw new InputError(`the party "${label}" is in two blocs, "${home.name}" and "${bloc.name}"`);
      homes.set(key, bloc);
    }
  }
}
