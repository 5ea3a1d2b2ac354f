import type { ReactNode } from 'react';
import { useWords } from '../../../charts/words-context.ts';
import type { Figures } from '../../../desk/views.ts';
import { tallyTotal, type Tally } from '../../../election/count.ts';
import type { Finding } from '../../../election/finding.ts';
import { amount } from '../attention.ts';
import './holds.css';

interface ComparisonProps {
  /** The first choices in the drop itself. */
  readonly own?: Tally;
  readonly before: Figures;
  /** Without first choices when only the total is known. */
  readonly after?: Partial<Figures>;
  readonly afterHeading: string;
}

/** The count before and after a drop, by candidate. */
export function Comparison({ own, before, after = {}, afterHeading }: ComparisonProps): ReactNode {
  const words = useWords();
  const columns = [
    ...(own ? [{ heading: 'In this drop', firstChoices: own, ballots: undefined }] : []),
    { heading: 'Now', ...before },
    { heading: afterHeading, ...after },
  ].map(({ heading, ballots, firstChoices = {} }) => ({
    heading,
    ballots,
    votes: new Map(Object.entries(firstChoices)),
    total: tallyTotal(firstChoices),
  }));
  const names = new Set([
    ...Object.keys(before.firstChoices),
    ...columns.flatMap(({ votes }) => [...votes.keys()]),
  ]);
  return (
    <table className="table comparison" aria-label="The count before and after">
      <thead>
        <tr>
          <th scope="col">{words.standings.firstChoices}</th>
          {columns.map(({ heading }) => (
            <th key={heading} scope="col" className="number">
              {heading}
            </th>
          ))}
        </tr>
      </thead>
      <tbody>
        {[...names].map((name) => (
          <tr key={name}>
            <th scope="row">{name}</th>
            {columns.map(({ heading, votes, total }) => {
              const count = votes.get(name);
              return (
                <td key={heading} className="number">
                  {count === undefined ? '–' : words.integer(count)}{' '}
                  <small>{count !== undefined && total > 0 && words.percent(count / total)}</small>
                </td>
              );
            })}
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">All ballots</th>
          {columns.map(({ heading, ballots }) => (
            <td key={heading} className="number">
              {ballots === undefined ? '–' : words.integer(ballots)} <small />
            </td>
          ))}
        </tr>
      </tfoot>
    </table>
  );
}

interface FindingsProps {
  readonly findings?: readonly Finding[];
  readonly remarks?: readonly string[];
}

/** Grave findings and the desk's remarks are in plain sight, and the other findings one click away. */
export function Findings({ findings = [], remarks = [] }: FindingsProps): ReactNode {
  const minor = findings.filter(({ grave }) => !grave);
  return (
    <>
      {findings.map(
        ({ grave, message }, i) =>
          grave && (
            <p key={i} className="grave">
              {message}
            </p>
          ),
      )}
      {remarks.map((remark, i) => (
        <p key={i}>{remark}</p>
      ))}
      {minor.length > 0 && (
        <details className="findings fine-print">
          <summary>{amount(minor.length, 'note')} on how the file was read</summary>
          {minor.map(({ message }, i) => (
            <p key={i}>{message}</p>
          ))}
        </details>
      )}
    </>
  );
}
