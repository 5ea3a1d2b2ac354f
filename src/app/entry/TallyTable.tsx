import type { ReactNode } from 'react';
import { figure } from '../../election/figure.ts';
import { typedBallots } from './typed-number.ts';
import { useWords } from '../../charts/words-context.ts';

interface TallyTableProps {
  readonly rows: readonly { readonly id: string; readonly name: string }[];
  readonly typed: ReadonlyMap<string, string>;
  /** NaN while any box is unsound. */
  readonly total: number;
  /** The first choices that are counted there now. */
  readonly before?: ReadonlyMap<string, number>;
  readonly onChange: (typed: ReadonlyMap<string, string>) => void;
}

export function TallyTable({ rows, typed, total, before, onChange }: TallyTableProps): ReactNode {
  const { standings } = useWords();
  return (
    <table className="table tally-table">
      <thead>
        <tr>
          <th scope="col">Candidate</th>
          {before && (
            <th scope="col" className="number">
              Counted now
            </th>
          )}
          <th scope="col" className="number">
            {standings.firstChoices}
          </th>
        </tr>
      </thead>
      <tbody>
        {rows.map(({ id, name }) => (
          <tr key={id}>
            <th scope="row">{name}</th>
            {before && <td className="number">{figure(before.get(id) ?? 0)}</td>}
            <td className="number">
              <input
                className="input"
                inputMode="numeric"
                autoComplete="off"
                aria-label={name}
                aria-invalid={Number.isNaN(typedBallots(typed.get(id) ?? ''))}
                value={typed.get(id) ?? ''}
                onChange={({ target }): void => onChange(new Map(typed).set(id, target.value))}
              />
            </td>
          </tr>
        ))}
      </tbody>
      <tfoot>
        <tr>
          <th scope="row">Total, to read back</th>
          {before && <td className="number">{figure([...before.values()].reduce((a, b) => a + b, 0))}</td>}
          <td className="number">
            <output aria-label="Total">{Number.isNaN(total) ? '–' : figure(total)}</output>
          </td>
        </tr>
      </tfoot>
    </table>
  );
}
