import type { ReactElement } from 'react';
import type { Lot, OtherTotal, StillOut } from '../../forecast/insight.ts';
import type { Forecast } from '../../forecast/types.ts';
import type { Field } from '../field.ts';
import { cssPercent } from '../figure/path.ts';
import { useWords } from '../words-context.ts';

export interface StillOutChartProps {
  readonly field: Field;
  readonly stillOut: StillOut;
}

/** A smaller gap would not show in a whole percentage of the expected vote. */
const VISIBLE_GAP = 0.005;

/** The total that the ballots counted and still out come to, if it is not the expected one. */
export function otherTotal({ counted, expected, stillOut }: Forecast): OtherTotal | undefined {
  const total = counted + (stillOut?.ballots ?? 0);
  return stillOut && Math.abs(total - expected) > VISIBLE_GAP * expected ? { total, expected } : undefined;
}

export function StillOutChart({ field, stillOut }: StillOutChartProps): ReactElement {
  const words = useWords().stillOut;
  const { ballots, byGroup, byPlace, otherPlaces, need } = stillOut;
  const anyNamed = (lots: readonly Lot[]): boolean => lots.some(({ name }) => name !== null);
  const groups = byGroup.map((lot) => ({
    ...lot,
    name: lot.name === null ? words.noGroup : words.group(lot.name),
  }));
  const places = [
    ...byPlace.filter(({ name }) => name !== null),
    ...(otherPlaces ? [{ ...otherPlaces, name: words.otherPlaces }] : []),
    ...byPlace.filter(({ name }) => name === null).map((lot) => ({ ...lot, name: words.noPlace })),
  ];
  return (
    <div className="chart still-out">
      {need && (
        <p className="chart-lead">
          {words.need({
            ...need,
            trailing: field.get(need.trailing).short,
            leading: field.get(need.leading).short,
          })}
        </p>
      )}
      <div className="still-out-lots">
        {anyNamed(byGroup) && <Lots heading={words.byGroup} lots={groups} total={ballots} />}
        {anyNamed(byPlace) && <Lots heading={words.byPlace} lots={places} total={ballots} />}
      </div>
    </div>
  );
}

interface LotsProps {
  readonly heading: string;
  readonly lots: readonly Lot[];
  readonly total: number;
}

function Lots({ heading, lots, total }: LotsProps): ReactElement {
  const words = useWords();
  return (
    <table aria-label={heading}>
      <thead>
        <tr>
          <th scope="col">{heading}</th>
          <th scope="col">{words.stillOut.ballots}</th>
          <th scope="col">{words.stillOut.counted}</th>
        </tr>
      </thead>
      <tbody>
        {lots.map(({ name, ballots, counted }, i) => (
          <tr key={i}>
            <th scope="row">
              {name}
              <span
                className="still-out-bar"
                style={{ width: cssPercent(total > 0 ? Math.min(1, ballots / total) : 0) }}
              />
            </th>
            <td>{words.integer(ballots)}</td>
            <td>{words.chance(counted, true)}</td>
          </tr>
        ))}
      </tbody>
    </table>
  );
}
