import { useState, type ReactNode } from 'react';
import type { ChamberChoices } from '../../../desk/views.ts';
import { embedUrl, STARTING_HEIGHTS } from '../../../embed/code.ts';
import { Preview } from '../../builder/Preview.tsx';
import { Link } from '../../shell/Link.tsx';
import { Loading, Notice } from '../../shell/Notice.tsx';
import { useTitle } from '../../shell/title.ts';
import { fetchChambers, removeChamber } from '../api.ts';
import { Confirmation } from '../decisions/Confirmation.tsx';
import { address } from '../request.ts';
import { Allowed, SignedIn } from '../SignedIn.tsx';
import { useInquiry } from '../use-inquiry.ts';
import { ChamberForm } from './ChamberForm.tsx';
import { ChamberWarnings } from './ChamberTallies.tsx';
import '../desk.css';
import '../../builder/builder-page.css';
import './chambers.css';

type Saved = ChamberChoices['chambers'][number];

export default function ChambersPage(): ReactNode {
  useTitle('Chambers');
  return (
    <SignedIn>
      <Chambers />
    </SignedIn>
  );
}

function Chambers(): ReactNode {
  const [changes, setChanges] = useState(0);
  const [editing, edit] = useState<Saved | 'new'>();
  const [removing, askToRemove] = useState<Saved>();
  const { last: choices, fault } = useInquiry(String(changes), fetchChambers);
  const reload = (): void => setChanges((count) => count + 1);
  return (
    <>
      <header className="page-head">
        <h1>Chambers</h1>
        <p className="field-row fine-print">
          <Link to={{ page: 'desk' }}>All races at the desk</Link>
        </p>
        <p className="standfirst">
          A chamber adds up a group of races into seats by party, and the chance of a majority. Readers see it
          as soon as it is saved.
        </p>
      </header>
      {fault && <Notice tone="error">{fault} Trying again…</Notice>}
      {!choices ? (
        !fault && <Loading />
      ) : editing ? (
        <ChamberForm
          choices={choices}
          saved={editing === 'new' ? undefined : editing}
          onClose={(): void => {
            edit(undefined);
            reload();
          }}
        />
      ) : (
        <>
          {choices.chambers.length === 0 && <Notice>No chamber is set up.</Notice>}
          <Allowed needs="owner">
            <p className="chamber-start">
              <button type="button" className="button" onClick={(): void => edit('new')}>
                Set up a chamber
              </button>
            </p>
          </Allowed>
          {choices.chambers.map((saved) => (
            <Chamber key={saved.tag} saved={saved} onEdit={edit} onRemove={askToRemove} />
          ))}
        </>
      )}
      {removing && (
        <Confirmation
          title={`Remove ${removing.chamber.title}`}
          confirm="Remove the chamber"
          send={(): Promise<unknown> => removeChamber(removing.chamber.id, removing.tag).finally(reload)}
          onClose={(): void => askToRemove(undefined)}
        >
          <p>Its page and its embeds stop working. Its races stay as they are.</p>
        </Confirmation>
      )}
    </>
  );
}

interface ChamberProps {
  readonly saved: Saved;
  readonly onEdit: (saved: Saved) => void;
  readonly onRemove: (saved: Saved) => void;
}

function Chamber({ saved, onEdit, onRemove }: ChamberProps): ReactNode {
  const { id, title } = saved.chamber;
  const options = { view: 'chamber', chamber: id } as const;
  return (
    <section className="desk-section chamber-entry" aria-label={title}>
      <h2>{title}</h2>
      <div className="field-row fine-print">
        <Allowed needs="owner">
          <button type="button" className="button" onClick={(): void => onEdit(saved)}>
            Edit
          </button>
          <button type="button" className="button" onClick={(): void => onRemove(saved)}>
            Remove…
          </button>
        </Allowed>
        <Link to={{ page: 'embed', ...options }}>Embed it</Link>
        <a href={address(`site/chambers/${id}/`)} target="_blank" rel="noreferrer">
          The readers’ page
        </a>
      </div>
      <ChamberWarnings warnings={saved.warnings} />
      <Preview url={embedUrl(address('site/'), options)} startingHeight={STARTING_HEIGHTS.chamber} />
    </section>
  );
}
