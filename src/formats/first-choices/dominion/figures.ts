import { sum } from 'd3-array';
import type { Tally } from '../../../election/count.ts';
import type { Finding } from '../../../election/finding.ts';
import { InputError } from '../../../election/input-error.ts';
import { WRITE_IN } from '../../../election/marked-ballots.ts';
import { quote } from '../../schema.ts';
import { isWriteInLine, printedVotes } from '../../stated-votes.ts';
import { totalDiffers } from '../../total-differs.ts';

/** What a figure in one of Dominion's reports counts. A write-in who has qualified is listed apart, by name. */
export type Measure =
  | { readonly kind: 'candidate' | 'qualified'; readonly name: string; readonly party?: string }
  | { readonly kind: 'total' | 'unresolved' | 'undervotes' | 'overvotes' | 'blanks' | 'cast' };

export type Figure = Measure & { readonly text: string | undefined };

/** The figures for one place, vote method or total, as printed. */
export interface Figures {
  /** For messages, such as `row 12`. */
  readonly where: string;
  readonly figures: readonly Figure[];
}

const WITHHELD = /^\*+$/;
const LABELS: readonly (readonly [RegExp, Measure])[] = [
  [/^total votes$/i, { kind: 'total' }],
  [/^unresolved write.?ins?$/i, { kind: 'unresolved' }],
  [/^under ?votes$/i, { kind: 'undervotes' }],
  [/^over ?votes$/i, { kind: 'overvotes' }],
  [/^blanks$/i, { kind: 'blanks' }],
  [/^times cast$/i, { kind: 'cast' }],
];

export function oneLine(text: string): string {
  return text.replace(/\s+/g, ' ').trim();
}

/** The measure that one of the report's own labels stands for. */
export function labelled(label: string): Measure | undefined {
  return LABELS.find(([pattern]) => pattern.test(oneLine(label)))?.[1];
}

/** A candidate from a heading, which has the party in brackets, or `Qualified Write In`, after the name. */
export function candidateIn(heading: string): Extract<Measure, { name: string }> {
  const [, name = '', party] = /^([^]*?)(?:\s*\n\s*\((.*)\)|\s+\(([A-Z]{2,4})\))?$/
    .exec(heading.trim())!
    .filter((part) => part !== undefined);
  const plain = oneLine(name).replace(/ qualified write.?in$/i, '');
  return { kind: plain === oneLine(name) ? 'candidate' : 'qualified', name: plain, ...(party && { party }) };
}

/** The votes by candidate, with the blanks under `""`. Nothing if the office withholds them for voters' privacy. */
export function tallyOf({ where, figures }: Figures, findings: Finding[]): Tally | undefined {
  const isWithheld = ({ text }: Figure): boolean => WITHHELD.test(text ?? '');
  if (figures.some((figure) => 'name' in figure && isWithheld(figure))) return undefined;
  const read = (figure: Figure): number =>
    printedVotes(
      figure.text,
      `${where}: the figure for ${quote('name' in figure ? figure.name : figure.kind)}`,
    );
  const stated = (kind: Measure['kind']): number | undefined =>
    figures.filter((figure) => figure.kind === kind && figure.text && !isWithheld(figure)).map(read)[0];

  const votes = new Map<string, number>();
  let qualified = 0;
  for (const figure of figures) {
    if (!('name' in figure)) continue;
    const name = isWriteInLine(figure.name) ? WRITE_IN : figure.name;
    if (name === '') throw new InputError(`${where}: a candidate has no name`);
    if (votes.has(name) && name !== WRITE_IN)
      throw new InputError(`${where}: two candidates are named ${quote(name)}`);
    votes.set(name, (votes.get(name) ?? 0) + read(figure));
    if (figure.kind === 'qualified') qualified += read(figure);
  }
  const total = stated('total');
  if (total !== undefined) {
    settleWriteIns(votes, sum(votes.values()) - total, qualified, stated('unresolved') ?? 0);
    const added = sum(votes.values());
    if (added !== total && added - qualified !== total)
      findings.push(totalDiffers('total votes', `${where}: the candidates' votes`, added, total));
  }

  // "Blanks" repeats the undervotes and overvotes where those are given.
  const [under, over] = [stated('undervotes'), stated('overvotes')];
  const blank =
    (under ?? over) === undefined
      ? (stated('blanks') ?? (stated('cast') ?? 0) - sum(votes.values()))
      : (under ?? 0) + (over ?? 0);
  return Object.fromEntries(blank > 0 ? [...votes, ['', blank]] : votes);
}

/** An office chooses whether its line of write-ins holds the qualified and the unresolved. Its total shows which. */
function settleWriteIns(
  votes: Map<string, number>,
  excess: number,
  qualified: number,
  unresolved: number,
): void {
  const line = votes.get(WRITE_IN) ?? 0;
  if (excess !== 0 && ((excess === qualified && line >= qualified) || excess === -unresolved))
    votes.set(WRITE_IN, line - excess);
}
