import { useId, useState, type ReactNode } from 'react';
import type { Field } from '../../../charts/field.ts';
import { sourceName } from '../../../desk/event-words.ts';
import { figure } from '../../../election/figure.ts';
import type { UnitLabel } from '../../../desk/events.ts';
import type { DeskRace, UnitReport, UnitRow } from '../../../desk/views.ts';
import { percentage } from '../../../words/en-numbers.ts';
import { Notice } from '../../shell/Notice.tsx';
import { DecisionDialog } from '../decisions/Confirmation.tsx';
import { Allowed } from '../SignedIn.tsx';
import { When } from '../When.tsx';
import { otherUnit } from './unit-names.ts';
import { UnitOptions, useRoster } from './UnitOptions.tsx';
import { useWords } from '../../../charts/words-context.ts';

interface UnitTableProps {
  readonly race: DeskRace;
  readonly field: Field;
  /** Absent until they have come. */
  readonly rows?: readonly UnitRow[];
}

/** With a report, the question is whether that corrects the counted one. */
interface Asked {
  readonly row: UnitRow;
  readonly report?: UnitReport;
}

export function UnitTable({ race, field, rows }: UnitTableProps): ReactNode {
  // Kept here, since a drop may take a row off the page while its dialog is open.
  const [asked, ask] = useState<Asked>();
  const { firstChoices } = useWords().standings;
  const dialog = { race, onClose: (): void => ask(undefined) };
  return (
    <>
      {rows?.length ? (
        <div className="unit-scroll" tabIndex={0} role="group" aria-label="The table of units">
          <table className="table unit-table" aria-label={`${firstChoices} by unit`}>
            <thead>
              <tr>
                <th scope="col">Unit</th>
                <th scope="col">Source</th>
                <th scope="col" className="number">
                  Ballots
                </th>
                {field.entrants.map(({ id, short, name }) => (
                  <th key={id} scope="col" className="number" title={name}>
                    <span>{short}</span>
                  </th>
                ))}
              </tr>
            </thead>
            {rows.map((row, i) => (
              <UnitRows
                key={`${row.unit.id} ${rows.findIndex(({ unit }) => unit.id === row.unit.id) - i}`}
                row={row}
                field={field}
                onAsk={ask}
              />
            ))}
          </table>
        </div>
      ) : (
        <p className="fine-print">{rows ? 'No units to show.' : 'Loading the units…'}</p>
      )}
      {Boolean(rows?.length) && (
        <p className="fine-print">
          Each candidate’s {firstChoices.toLowerCase()}, their share of the unit’s, and the share that the
          forecast expects there (exp.).
        </p>
      )}
      {asked &&
        (asked.report ? (
          <CorrectionDialog {...dialog} field={field} row={asked.row} report={asked.report} />
        ) : (
          <SameUnitDialog {...dialog} unit={asked.row.unit} />
        ))}
    </>
  );
}

const validIn = ({ firstChoices }: UnitReport): number =>
  Object.entries(firstChoices).reduce((sum, [id, votes]) => (id === '' ? sum : sum + votes), 0);

const sameVotes = (a: UnitReport, b: UnitReport, { entrants }: Field): boolean =>
  entrants.every(({ id }) => (a.firstChoices[id] ?? 0) === (b.firstChoices[id] ?? 0));

function UnitRows({
  row,
  field,
  onAsk,
}: {
  readonly row: UnitRow;
  readonly field: Field;
  readonly onAsk: (asked: Asked) => void;
}): ReactNode {
  const { unit, counted, others, marks, expectedBallots, expectedShares } = row;
  const cells = (report: UnitReport | undefined, withExpected: boolean): ReactNode => (
    <>
      <td className="unit-source">
        {report ? (
          <>
            {report.source}
            {report.ranked && ', rankings'}{' '}
            <small>
              <When at={report.since} />
            </small>
          </>
        ) : others.length > 0 ? (
          'Counted under other names'
        ) : (
          'Still out'
        )}
      </td>
      <td className="number" data-label="Ballots">
        {report ? figure(report.ballots) : '–'}{' '}
        {withExpected && expectedBallots !== undefined && (
          <small>exp. {figure(Math.round(expectedBallots))}</small>
        )}
      </td>
      {field.entrants.map(({ id, short }) => {
        const votes = report?.firstChoices[id] ?? 0;
        const expected = withExpected ? expectedShares?.[id] : undefined;
        return (
          <td key={id} className="number" data-label={short}>
            {report ? figure(votes) : '–'}{' '}
            {report && validIn(report) > 0 && <small>{percentage(votes / validIn(report), 0, true)}</small>}{' '}
            {expected !== undefined && <small>exp. {percentage(expected, 0, false)}</small>}
          </td>
        );
      })}
    </>
  );
  return (
    <tbody data-odd={marks.length > 0}>
      <tr>
        <th scope="row">
          {unit.id}{' '}
          {(counted ?? others[0]) && (
            <Allowed needs="enter">
              <button
                type="button"
                className="link-button"
                aria-label={`${unit.id}: Same as…`}
                onClick={(): void => onAsk({ row })}
              >
                Same as…
              </button>
            </Allowed>
          )}
        </th>
        {cells(counted, true)}
      </tr>
      {marks.length > 0 && (
        <tr>
          <td className="unit-marks grave" colSpan={3 + field.entrants.length}>
            <strong>Odd:</strong> {marks.map(({ text }) => `${text}.`).join(' ')}
          </td>
        </tr>
      )}
      {others.map((report, i) => (
        <tr key={i} className="unit-other">
          <th scope="row">
            Not counted{report.unit.id !== unit.id && `: ${report.unit.id}`}{' '}
            {counted && report.source !== counted.source && !sameVotes(report, counted, field) && (
              <Allowed needs="enter">
                <button
                  type="button"
                  className="link-button"
                  aria-label={`${unit.id}, ${report.source}: Use as a correction…`}
                  onClick={(): void => onAsk({ row, report })}
                >
                  Use as a correction…
                </button>
              </Allowed>
            )}
          </th>
          {cells(report, false)}
        </tr>
      ))}
    </tbody>
  );
}

interface DialogProps {
  readonly race: DeskRace;
  readonly onClose: () => void;
}

function SameUnitDialog({ race, unit, onClose }: DialogProps & { readonly unit: UnitLabel }): ReactNode {
  const list = useId();
  const roster = useRoster(race);
  const [typed, setTyped] = useState('');
  const as = otherUnit(roster.last ?? [], typed, unit);
  return (
    <DecisionDialog
      race={race}
      title="Two names for one unit"
      confirm="Count them as one"
      decision={
        as
          ? { type: 'rule', rulings: [{ kind: 'same-unit', unit, as }] }
          : 'Pick one other unit from the list.'
      }
      onClose={onClose}
    >
      <label className="same-as">
        <span>“{unit.id}” is the same as</span>
        <input
          className="input"
          list={list}
          autoComplete="off"
          placeholder="Pick a unit"
          value={typed}
          onChange={({ target }): void => setTyped(target.value)}
        />
      </label>
      <UnitOptions id={list} units={roster.last} />
      <p>
        {as ? `It and “${as.id}”` : 'The two'} will be counted once, now and in later drops, so the total may
        fall. Readers see it at once.
      </p>
      {roster.fault && <Notice tone="error">{roster.fault}</Notice>}
    </DecisionDialog>
  );
}

function CorrectionDialog({
  race,
  field,
  row,
  report,
  onClose,
}: DialogProps & Required<Asked> & { readonly field: Field }): ReactNode {
  const counted = row.counted!;
  const changes = field.entrants.flatMap(({ id, short }) => {
    const [from, to] = [counted, report].map(({ firstChoices }) => figure(firstChoices[id] ?? 0));
    return from === to ? [] : `${short} ${from} → ${to}`;
  });
  return (
    <DecisionDialog
      race={race}
      title={`Correct ${row.unit.id}`}
      confirm="Use as a correction"
      decision={{ type: 'rule', rulings: [{ kind: 'prefer', source: report.source, unit: report.unit }] }}
      onClose={onClose}
    >
      <p>
        The {figure(report.ballots)} ballots from {sourceName(report.source)} will stand over the{' '}
        {figure(counted.ballots)} from {sourceName(counted.source)}, until those figures change. Readers see
        it at once.
      </p>
      <p className="fine-print">{changes.join(' · ')}</p>
    </DecisionDialog>
  );
}
