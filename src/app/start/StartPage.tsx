import { useState, type ReactNode } from 'react';
import type { DeskOverview } from '../../desk/views.ts';
import { embedCode, embedUrl } from '../../embed/code.ts';
import { chosenOptions, frameTitle } from '../builder/choices.ts';
import { EmbedCode } from '../builder/EmbedCode.tsx';
import { amount } from '../newsroom/attention.ts';
import { Alerts, Awaited } from '../newsroom/Banners.tsx';
import { address } from '../newsroom/request.ts';
import { refreshSession } from '../newsroom/session.ts';
import { SignedIn } from '../newsroom/SignedIn.tsx';
import { useOverview } from '../newsroom/use-live.ts';
import { Link } from '../shell/Link.tsx';
import { useTitle } from '../shell/title.ts';
import { type Office, OfficeStep } from './OfficeStep.tsx';
import { PlanSteps, Step } from './PlanSteps.tsx';
import '../builder/builder-page.css';
import './start-page.css';

export default function StartPage(): ReactNode {
  useTitle('Set up an election');
  return (
    <SignedIn needs="owner">
      <Start />
    </SignedIn>
  );
}

function Start(): ReactNode {
  const live = useOverview();
  // Each reading begins the later steps afresh.
  const [{ office, readings }, setRead] = useState<{ office?: Office; readings: number }>({ readings: 0 });
  const [added, setAdded] = useState<readonly string[]>();
  if (!live.value) return <Awaited live={live} />;
  if (added) return <Done desk={live.value} added={added} isFed={office?.source !== undefined} />;

  function finish(races: readonly string[]): void {
    setAdded(races);
    scrollTo(0, 0);
    void refreshSession();
  }
  return (
    <>
      <header className="page-head">
        <h1>{live.value.races.length > 0 ? 'Add races' : 'Set up an election'}</h1>
        <p className="standfirst">
          The election office’s own file names the races, the candidates and the precincts. Nothing is saved
          until the last step.
        </p>
        <p className="fine-print">
          No file yet? <Link to={{ page: 'setup' }}>Set up a race by hand</Link>.
        </p>
      </header>
      <Alerts alerts={live.value.alerts} />
      <div className="start">
        <Step
          title="Find the results"
          about="The desk follows an address all night. Each file there must hold all the votes so far."
        >
          <OfficeStep
            office={office}
            onChange={(read): void => setRead((before) => ({ office: read, readings: before.readings + 1 }))}
          />
        </Step>
        {office && <PlanSteps key={readings} office={office} desk={live.value} onSaved={finish} />}
      </div>
    </>
  );
}

interface DoneProps {
  readonly desk: DeskOverview;
  readonly added: readonly string[];
  readonly isFed: boolean;
}

function Done({ desk: { title, races, publicUrl, chambers }, added, isFed }: DoneProps): ReactNode {
  const options = chosenOptions(
    { view: chambers ? 'chamber' : races.length > 1 ? 'board' : 'card' },
    races,
    chambers,
  );
  const site = publicUrl ?? address('site/');
  const isShown = added.every((id) => races.some((race) => race.id === id));
  return (
    <div className="start start-done">
      <header className="page-head">
        <h1>{amount(added.length, 'race')} set up</h1>
        <p className="standfirst">
          {isFed
            ? 'The desk is following the office’s address.'
            : 'No address is followed: upload the office’s files on the desk, or add a source there.'}{' '}
          Paste this code into an article to show the whole election. It updates itself.
        </p>
      </header>
      {/* Above the code, which comes late and would move them from under a click. */}
      <p className="field-row">
        <Link to={{ page: 'desk' }}>Go to the desk</Link>
        {races.length > 1 && (
          <Link to={{ page: 'chambers' }}>{chambers ? 'See the chamber' : 'Add them up into a chamber'}</Link>
        )}
        <Link to={{ page: 'embed' }}>Embed one race, or change the look</Link>
      </p>
      {isShown && (
        <EmbedCode
          code={embedCode(site, options, frameTitle(options, races, title, chambers))}
          url={embedUrl(site, options)}
          publicUrl={publicUrl}
          isPreviewed={false}
        />
      )}
    </div>
  );
}
