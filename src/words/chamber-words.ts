import type { PublishedChamber } from '../desk/published.ts';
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
  /** By key, the parties' names that are not their standard English ones. */
  readonly parties?: ReadonlyMap<string, string>;
  /** Between the ends of a range of chances. */
  readonly to: string;
  readonly allCounted: string;
  /** In place of the chance in a seat whose count is finished. */
  readonly ahead: string;
  /** What is said otherwise once every seat's count is finished. */
  readonly counted: Partial<Omit<ChamberWords, 'counted'>>;
  readonly independents: string;
  readonly others: string;
  readonly noMajority: string;
  readonly calls: string;
  readonly inDoubt: string;
  readonly tooEarly: string;
  readonly calledOrLikely: string;
  readonly withNotUp: string;
  readonly columns: Readonly<
    Record<'party' | 'notUp' | 'called' | 'leading' | 'estimate' | 'range' | 'majority', string>
  >;
  readonly tableNote: string;
  readonly classes: Readonly<Record<SeatClass, string>>;
  readonly certified: string;
  readonly spread: Passage;
  readonly grid: Passage;
  /** What the grid's percentages are, wherever it shows some. */
  readonly percentages: string;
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
  correction(contest: string, name: string, withdrawnAt: string): Passage;
  unknown(id: string): string;
}

export function blocName({ kind, name, party = '' }: BlocOutlook, words: ChamberWords): string {
  if (kind === 'independents' || kind === 'others') return words[kind];
  return (kind === 'party' && words.parties?.get(party)) || name;
}

export const isCounted = ({ seats }: ChamberForecast): boolean => seats.every(({ final }) => final);

/** With every count finished nothing is a forecast any more, and still nothing is called but by a person. */
export const wordsFor = (chamber: ChamberForecast, words: ChamberWords): ChamberWords =>
  isCounted(chamber) ? { ...words, ...words.counted } : words;

/** A chamber gives 0 and 1 only for what is certain. */
export const chanceText = (chance: number): string => percentage(chance, 0, true);

/** With a word, as a dash beside “>99%” reads as an arrow. */
export const chanceRange = (range: ChanceRange, to = 'to'): string =>
  [...new Set(range.map(chanceText))].join(` ${to} `);

export const seatRange = ({ interval }: BlocOutlook): string => [...new Set(interval)].join('–');

/** Whether the calls alone, with the seats that are not up, say who has a majority or that nobody has. */
export function isCalled({ blocs, size, majority, called, notUp }: ChamberForecast): boolean {
  const open = size - notUp - called;
  const held = blocs.flatMap((bloc) => (bloc.majority ? bloc.called + bloc.notUp : []));
  return called > 0 && (held.some((seats) => seats >= majority) || Math.max(0, ...held) + open < majority);
}

/** It says only what holds however the seats with no forecast go. */
export function chamberSentence(chamber: ChamberForecast, words: ChamberWords): string {
  const verdict = verdictOn(chamber, words);
  return isCounted(chamber) && !isCalled(chamber) ? `${words.allCounted} ${verdict}` : verdict;
}

function verdictOn(chamber: ChamberForecast, words: ChamberWords): string {
  const outcomes = [
    ...chamber.blocs.flatMap((bloc) =>
      bloc.majority ? { name: blocName(bloc, words), chance: bloc.majority[0] } : [],
    ),
    { name: undefined, chance: chamber.noMajority[0] },
  ];
  const { name, chance } = outcomes.sort((a, b) => b.chance - a.chance)[0]!;
  if (chance === 1) return words.verdict(isCalled(chamber) ? 'called' : 'counted', name);
  if (chance >= LIKELY) return words.verdict(chance >= VERY_LIKELY ? 'very-likely' : 'likely', name);
  return chamber.notForecast > 0 ? words.tooEarly : words.inDoubt;
}

/** The seats that stand under a bloc's name on the bar. */
export const seatsShown = ({ notUp, called, likely }: BlocOutlook): number => notUp + called + likely;

export interface SeatTally {
  readonly heading: string;
  /** The blocs that have any. */
  readonly rows: readonly { readonly bloc: BlocOutlook; readonly name: string; readonly seats: number }[];
  readonly note: string;
}

/** A chamber's bar in a line, for a list of races. */
export function seatTally(chamber: ChamberForecast, plain: ChamberWords): SeatTally {
  const words = wordsFor(chamber, plain);
  const heading = chamber.notUp > 0 ? words.withNotUp : words.calledOrLikely;
  return {
    heading: heading.replace(/^./, (letter) => letter.toUpperCase()),
    rows: chamber.blocs
      .map((bloc) => ({ bloc, name: blocName(bloc, words), seats: seatsShown(bloc) }))
      .filter(({ seats }) => seats > 0),
    note: `${words.forMajority(chamber.majority)}. ${words.progress(chamber)}`,
  };
}

/** Newest first. `when` writes a moment in the reader's time. */
export function chamberCorrections(
  { corrections = [] }: PublishedChamber,
  words: ChamberWords,
  when: (at: string) => string,
): Passage[] {
  return corrections
    .toReversed()
    .map(({ contest, name, withdrawnAt }) => words.correction(contest, name, when(withdrawnAt)));
}
