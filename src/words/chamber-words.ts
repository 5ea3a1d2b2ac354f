import type { BlocOutlook, ChamberForecast, ChanceRange, SeatOutlook } from '../forecast/chamber/types.ts';
import { percentage } from './en-numbers.ts';
import type { Passage } from './words.ts';

/** As for a single race. */
const VERY_LIKELY = 0.9;
const LIKELY = 0.7;

/** How sure an outcome is. It is `called` on people's calls alone, and `counted` with finished counts as well. */
export type Sureness = 'called' | 'counted' | 'very-likely' | 'likely';

export type SeatClass = Exclude<SeatOutlook['state'], 'certified'> | 'not-up';

export interface ChamberWords {
  readonly independents: string;
  readonly others: string;
  readonly noMajority: string;
  readonly calls: string;
  readonly inDoubt: string;
  readonly tooEarly: string;
  readonly calledOrLikely: string;
  readonly withNotUp: string;
  readonly columns: Readonly<
    Record<'party' | 'called' | 'leading' | 'estimate' | 'range' | 'majority', string>
  >;
  readonly tableNote: string;
  readonly classes: Readonly<Record<SeatClass, string>>;
  readonly certified: string;
  readonly spread: Passage;
  readonly grid: Passage;
  readonly guide: Passage;
  /** `name` is the bloc with the majority. Without it, nobody has one. */
  verdict(sureness: Sureness, name?: string): string;
  progress(chamber: ChamberForecast): string;
  forMajority(seats: number): string;
  seats(count: number): string;
  /** Such as “12 called”. */
  tally(seats: number, kind: SeatClass): string;
  notForecast(seats: number): string;
  chanceOf(name: string, chance: string): string;
  estimateOf(median: number, range: string): string;
  unknown(id: string): string;
}

export const blocName = ({ kind, name }: BlocOutlook, words: ChamberWords): string =>
  kind === 'independents' || kind === 'others' ? words[kind] : name;

/** A chamber gives 0 and 1 only for what is certain. */
export const chanceText = (chance: number): string => percentage(chance, 0, true);

export const chanceRange = (range: ChanceRange): string => [...new Set(range.map(chanceText))].join('–');

export const seatRange = ({ interval }: BlocOutlook): string => [...new Set(interval)].join('–');

/** Whether the calls alone, with the seats that are not up, say who has a majority or that nobody has. */
export function isCalled({ blocs, size, majority, called, notUp }: ChamberForecast): boolean {
  const open = size - notUp - called;
  const held = blocs.flatMap((bloc) => (bloc.majority ? bloc.called + bloc.notUp : []));
  return called > 0 && (held.some((seats) => seats >= majority) || Math.max(0, ...held) + open < majority);
}

/** It says only what holds however the seats with no forecast go. */
export function chamberSentence(chamber: ChamberForecast, words: ChamberWords): string {
  const outcomes = [
    ...chamber.blocs.flatMap(({ name, majority }) => (majority ? { name, chance: majority[0] } : [])),
    { name: undefined, chance: chamber.noMajority[0] },
  ];
  const { name, chance } = outcomes.sort((a, b) => b.chance - a.chance)[0]!;
  if (chance === 1) return words.verdict(isCalled(chamber) ? 'called' : 'counted', name);
  if (chance >= LIKELY) return words.verdict(chance >= VERY_LIKELY ? 'very-likely' : 'likely', name);
  return chamber.notForecast > 0 ? words.tooEarly : words.inDoubt;
}
