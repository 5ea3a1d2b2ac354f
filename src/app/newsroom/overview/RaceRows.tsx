import type { ReactNode } from 'react';
import { describeField, type Field } from '../../../charts/field.ts';
import { showRace, type Showing } from '../../../charts/outlook.ts';
import { cssPercent } from '../../../charts/figure/path.ts';
import { useWords } from '../../../charts/words-context.ts';
import type { RaceSummary } from '../../../desk/published.ts';
import { Link } from '../../shell/Link.tsx';
import type { Reason } from '../attention.ts';
import { Ago } from '../When.tsx';
import { InDialect } from '../../../charts/InDialect.tsx';
import './race-rows.css';

interface Row {
  readonly race: RaceSummary & { readonly lastDropAt?: string | null };
  readonly reasons?: readonly Reason[];
}

export function RaceRows({
  title,
  rows,
}: {
  readonly title: string;
  readonly rows: readonly Row[];
}): ReactNode {
  if (rows.length === 0) return null;
  return (
    <section className="desk-section race-rows" aria-label={title}>
      <h2>{title}</h2>
      <ul>
        {rows.map((row) => (
          <InDialect key={row.race.id} dialect={row.race.dialect}>
            <RaceRow {...row} />
          </InDialect>
        ))}
      </ul>
    </section>
  );
}

function RaceRow({ race, reasons = [] }: Row): ReactNode {
  const words = useWords();
  const { id, contest, call, status, winner, corrections = [], lastDropAt } = race;
  const field = describeField(race.candidates, race.dialect);
  const showing = showRace(field, race, words);
  return (
    <li>
      <div>
        <Link to={{ page: 'live', race: id }}>{contest}</Link>
        <p className="race-row-marks">
          {reasons.map(({ kind, text }) => (
            <span key={kind} className={`mark mark-${kind}`}>
              {text}
            </span>
          ))}
          {call && status !== 'certified' && (
            <span className="mark mark-called">Called for {field.get(call.candidate).name}</span>
          )}
          {corrections.length > 0 && (
            <span className="mark">
              Correction: call for {field.get(corrections.at(-1)!.candidate).name} withdrawn
            </span>
          )}
          {status === 'complete' && race.final && <span className="mark">Complete</span>}
          {status === 'certified' && (
            <span className="mark">Certified{winner !== undefined && ` for ${field.get(winner).name}`}</span>
          )}
          {race.paused && status !== 'certified' && <span className="mark">Needle paused</span>}
        </p>
      </div>
      <div>
        {showing.rows.length > 0 ? (
          <Leaders field={field} showing={showing} />
        ) : (
          <p className="fine-print">{race.counted > 0 ? 'No forecast' : 'Waiting for the first votes'}</p>
        )}
        {showing.caveat && <p className="fine-print">{showing.caveat.heading}</p>}
      </div>
      <p className="race-row-progress fine-print">
        <span>{showing.progress}</span>
        {showing.precincts && <span>{showing.precincts}</span>}
        {lastDropAt && (
          <span>
            Last drop <Ago at={lastDropAt} />
          </span>
        )}
      </p>
    </li>
  );
}

/** Chances get a bar, and votes a label. */
function Leaders({
  field,
  showing: { measure, rows },
}: {
  readonly field: Field;
  readonly showing: Showing;
}): ReactNode {
  const words = useWords();
  return (
    <>
      <p className={measure === 'chance' ? 'chart-hidden' : 'fine-print'}>{words.standings[measure]}</p>
      <p className="race-row-chances">
        {rows.slice(0, 2).map(({ id, figure }) => (
          <span key={id}>
            {field.get(id).short} <strong>{figure}</strong>{' '}
          </span>
        ))}
      </p>
      {measure === 'chance' && (
        <div className="race-row-bar" aria-hidden>
          {[rows[0]!, ...rows.slice(1).reverse()].map(({ id, share }) => (
            <span key={id} style={{ width: cssPercent(share), background: field.get(id).color }} />
          ))}
        </div>
      )}
    </>
  );
}
