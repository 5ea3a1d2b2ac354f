import type { ReactElement, ReactNode } from 'react';
import type { StatedTransfer } from '../../election/count.ts';
import type { TransferEstimate } from '../../forecast/insight.ts';
import { offerData, type ChartData } from '../../charts/figure/chart-data.ts';
import type { Field } from '../../charts/field.ts';
import { cssPercent } from '../../charts/figure/path.ts';
import { useWords } from '../../charts/words-context.ts';

export interface TransferEstimatesProps {
  readonly field: Field;
  readonly estimates: readonly TransferEstimate[];
  /** What to set beside each figure, such as a button that changes it. */
  readonly action?: (transfer: StatedTransfer) => ReactNode;
}

export function TransferEstimates({ field, estimates, action }: TransferEstimatesProps): ReactElement {
  const { transfers: words, rounds, exhausts } = useWords();
  const data = (): ChartData => [
    ['from', 'to', 'share', 'giveOrTake'],
    ...estimates.flatMap(({ from, to, exhausted }) => [
      ...Object.entries(to).map(([id, { share, giveOrTake }]) => [
        field.get(from).name,
        field.get(id).name,
        share,
        giveOrTake,
      ]),
      ...(exhausts ? [[field.get(from).name, rounds.exhausted, exhausted, '']] : []),
    ]),
  ];
  return (
    <div className="chart transfers" {...offerData(data)}>
      {estimates.map(({ from, to, exhausted }) => (
        <div key={from}>
          <div className="transfers-bar" aria-hidden>
            {Object.entries(to).map(([id, { share }]) => (
              <span key={id} style={{ width: cssPercent(share), background: field.get(id).color }} />
            ))}
          </div>
          <ul>
            {Object.entries(to).map(([id, { share, giveOrTake, stated }]) => (
              <li key={id}>
                <span className="chart-key">
                  <span className="chart-swatch" style={{ background: field.get(id).color }} />
                  <span>
                    {words.estimate(field.get(from).short, field.get(id).short, share, giveOrTake)}
                    {stated && <small> ({words.stated})</small>}
                  </span>
                </span>
                {action?.({ from, to: id, share, giveOrTake })}
              </li>
            ))}
            {exhausts && (
              <li>
                <span className="chart-key">
                  <span className="chart-swatch transfers-spent" />
                  {words.exhausted(exhausted)}
                </span>
              </li>
            )}
          </ul>
        </div>
      ))}
    </div>
  );
}
