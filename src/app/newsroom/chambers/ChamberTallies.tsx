import type { ReactNode } from 'react';
import type { ChamberTitle } from '../../../desk/published.ts';
import { chamberSentence, seatTally } from '../../../words/chamber-words.ts';
import { enChamber } from '../../../words/en-chamber.ts';
import { Link } from '../../shell/Link.tsx';
import { Notice } from '../../shell/Notice.tsx';
import { fetchChambers, fetchPublishedChamber } from '../api.ts';
import { useInquiry } from '../use-inquiry.ts';
import './chambers.css';

interface ChamberTalliesProps {
  readonly chambers: readonly ChamberTitle[];
  /** Changes whenever the desk has news. */
  readonly version?: number;
}

/** Each chamber's seats as readers have them, and any doubts of its set-up. */
export function ChamberTallies({ chambers, version }: ChamberTalliesProps): ReactNode {
  const { last: choices } = useInquiry('chambers', fetchChambers, version);
  return chambers.map(({ id, title }) => (
    <section key={id} className="chamber-tally" aria-label={`Seats: ${title}`}>
      <Tally {...{ id, title, version }} />
      <ChamberWarnings warnings={choices?.chambers.find(({ chamber }) => chamber.id === id)?.warnings} />
    </section>
  ));
}

function Tally({ id, title, version }: ChamberTitle & { readonly version?: number }): ReactNode {
  const { value: chamber } = useInquiry(id, () => fetchPublishedChamber(id), version);
  const tally = chamber && seatTally(chamber, enChamber);
  return (
    <>
      <p>
        <Link to={{ page: 'chambers' }}>{title}</Link> {chamber && chamberSentence(chamber, enChamber)}
      </p>
      <p className="fine-print">
        {tally && tally.rows.length > 0 && (
          <strong>
            {tally.heading}: {tally.rows.map(({ name, seats }) => `${name} ${seats}`).join(', ')}.{' '}
          </strong>
        )}
        {tally?.note}
      </p>
    </>
  );
}

export function ChamberWarnings({ warnings = [] }: { readonly warnings?: readonly string[] }): ReactNode {
  return warnings.map((warning) => <Notice key={warning}>Check the set-up: {warning}</Notice>);
}
