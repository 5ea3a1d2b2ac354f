import { sum } from 'd3-array';
import { isPercentage } from '../headings.ts';
import { tallyKey } from '../labels.ts';
import { type Column, sumsOf } from './columns.ts';
import type { Proposal, Table } from './proposal.ts';

/** How a reading stands against the evidence. */
export interface Verdict {
  readonly proposal: Proposal;
  /** Evidence counts for more than anything that a heading says. */
  readonly weight: number;
  readonly doubt?: string;
}

const EVIDENCE = 2;
/** Fewer votes than this in a sheet may add up to another column by chance. */
const SIZEABLE = 20;

/** Checks a reading against the race's candidates and roster, and the file's totals, percentages and rounds. */
export function check(proposal: Proposal, { columns, race, sheet }: Table): Verdict | undefined {
  const { names, places = [], votes = [], rounds, signed } = proposal;
  const others = columns.filter(({ heading }) => votes.every((own) => own.heading !== heading));
  const total =
    votes.length > 0 ? others.find(({ role }) => role === 'total' || role === 'votes') : undefined;
  const proven =
    votes.length > 0 && (others.some((column) => addsUp(votes, column)) || sharesAgree(votes, others));
  if (proposal.needsProof && !proven) return undefined;
  const people = [...new Set(names)].filter((name) => name && tallyKey(name) === name);
  const standing = people.filter((name) => race.isCandidate(name)).length * 2 > people.length;
  const follows = rounds && !rounds.flat().some(Number.isNaN) ? roundsFollow(rounds) : undefined;
  const agreeing = [proven, standing, race.shareOnRoster(places) > 0.5, follows].filter(Boolean).length;
  const doubts = [
    sheet.header.number === 0 && 'the sheet has no headings.',
    total && !proven && canAdd(votes) && `the columns of votes do not add up to "${total.heading}".`,
    proposal.doubt,
    follows === false && 'the columns seem to be rounds, but the votes do not follow from one to the next.',
    !proven && proposal.unproven,
    sheet.header.unsure && 'the headings seem to run over two rows or more, and only one is read.',
  ];
  return {
    proposal,
    weight: agreeing * EVIDENCE + Number(signed ?? false),
    doubt: doubts.find(Boolean) || undefined,
  };
}

/** A cell that is no number is the true cause of a wrong sum, and reading will name it. */
const canAdd = (votes: readonly Column[]): boolean =>
  sumsOf(votes).some(Boolean) && votes.every(({ numbers }) => !numbers.includes(undefined));
const withoutBlanks = (votes: readonly Column[]): Column[] =>
  votes.filter(({ heading }) => tallyKey(heading) !== '');

/** A column headed as the total may be wrong in a few rows, and reading will say which. Another must always agree. */
function addsUp(votes: readonly Column[], { role, cells, numbers }: Column): boolean {
  return [sumsOf(votes), sumsOf(withoutBlanks(votes))].some((sums) => {
    const stated = [...sums.keys()].filter((row) => cells[row] && (sums[row] || numbers[row]));
    const right = stated.filter((row) => numbers[row] === sums[row]);
    if (role === 'total' || role === 'votes') return right.length * 4 > stated.length * 3;
    return right.length === stated.length && right.reduce((sum, row) => sum + sums[row]!, 0) >= SIZEABLE;
  });
}

/** A column of percentages is one column's share of them all, and would not be so without any of them. */
function sharesAgree(votes: readonly Column[], others: readonly Column[]): boolean {
  const shares = others.filter(
    ({ heading, cells }) => isPercentage(heading) || cells.some((cell) => cell.endsWith('%')),
  );
  return (
    shares.length > 0 &&
    [votes, withoutBlanks(votes)].some((counted) => {
      const sums = sumsOf(counted);
      const fit = (less?: Column): boolean =>
        shares.some((share) =>
          counted.some(({ numbers }) =>
            [100, 1].some((scale) =>
              sums.every((sum, row) => {
                const of = sum - (less?.numbers[row] ?? 0);
                return of === 0 || isRounded(share.cells[row]!, (scale * (numbers[row] ?? 0)) / of, scale);
              }),
            ),
          ),
        );
      return (
        sums.some(Boolean) &&
        fit() &&
        counted.every((column) => !column.numbers.some(Boolean) || !fit(column))
      );
    })
  );
}

function isRounded(cell: string, value: number, scale: number): boolean {
  const [, whole, decimals = ''] = /^(\d+)(?:[.,](\d+))? ?%?$/.exec(cell) ?? [];
  // A fraction that ends early, such as 0.5, is exact and not rounded to a tenth.
  const step = Math.min(10 ** -Math.min(decimals.length, 6), scale / 100);
  return Math.abs(Number(`${whole}.${decimals}`) - value) <= step * 0.51;
}

/** Nobody loses votes but by going out, and no votes are gained but from those who do. */
export function roundsFollow(rounds: NonNullable<Proposal['rounds']>): boolean {
  return rounds.slice(1).every((votes, before) => {
    const had = rounds[before]!;
    return sum(votes) <= sum(had) && votes.every((now, at) => now === 0 || now >= had[at]!);
  });
}
