import type { TwoCandidateCount } from '../../election/swing.ts';
import type { Passage, RaceWords } from '../../words/words.ts';
import type { Field } from '../field.ts';

export interface Side {
  readonly id: string;
  readonly name: string;
  readonly short: string;
  readonly color: string;
  readonly votes: number;
  readonly share: number;
  /** The share, written. */
  readonly figure: string;
}

/** A two-candidate count as every view tells it. */
export interface ToldPair {
  /** The one ahead comes first. */
  readonly sides: readonly Side[];
  /** Its swing in a sentence, if it has one. */
  readonly swung?: string;
  /** That, and how much of the count it covers. */
  readonly note: string;
  /** That these are probably not the last two. No view shows the count without it. */
  readonly doubt?: Passage;
}

export function tellPair(field: Field, count: TwoCandidateCount, words: RaceWords): ToldPair {
  const { pair, votes, of, swing, likelier } = count;
  const total = votes[0] + votes[1];
  const short = (id: string): string => field.get(id).short;
  const sides = pair.map((id, side) => {
    const share = votes[side]! / total;
    return { ...field.get(id), votes: votes[side]!, share, figure: words.percent(share) };
  });
  const swung =
    swing === undefined ? undefined : words.swing.to(short(pair[swing < 0 ? 1 : 0]), Math.abs(swing));
  return {
    sides,
    swung,
    note: [swung, words.swing.covers(total, of)].filter(Boolean).join(' '),
    doubt: likelier && words.swing.wrongPair(short(likelier[0]), short(likelier[1])),
  };
}
