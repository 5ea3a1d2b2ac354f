import type { ReactNode } from 'react';
import type { DeskSummary } from '../../../desk/views.ts';
import { Link } from '../../shell/Link.tsx';
import { Notice } from '../../shell/Notice.tsx';
import { useTitle } from '../../shell/title.ts';
import { journalUrl, resultsUrl } from '../api.ts';
import { amount, byAttention } from '../attention.ts';
import { Alerts, Awaited, Banners, LiveMark } from '../Banners.tsx';
import { ChamberTallies } from '../chambers/ChamberTallies.tsx';
import { useNow } from '../clock.ts';
import { NotifySwitch } from '../notify/NotifySwitch.tsx';
import { Preparation } from '../prepare/Preparation.tsx';
import { NameForm } from './NameForm.tsx';
import { RaceRows } from './RaceRows.tsx';
import { WholeElection } from './WholeElection.tsx';
import { address, isRehearsalDesk } from '../request.ts';
import { signOut, useSession } from '../session.ts';
import { Allowed, SignedIn } from '../SignedIn.tsx';
import { useAction } from '../use-action.ts';
import { useOverview, usePublishedIndex } from '../use-live.ts';

export default function DeskPage(): ReactNode {
  const { kind, signedIn } = useSession();
  useTitle('Desk');
  const gate = (
    <SignedIn>
      <Overview />
    </SignedIn>
  );
  return !signedIn && (kind === 'election' || kind === 'demonstration') ? (
    <Published>{gate}</Published>
  ) : (
    gate
  );
}

function Published({ children }: { readonly children: ReactNode }): ReactNode {
  const live = usePublishedIndex();
  return (
    <>
      <Banners test={live.value?.test} live={live} />
      {children}
      <RaceRows title="What readers see" rows={live.value?.races.map((race) => ({ race })) ?? []} />
    </>
  );
}

function Overview(): ReactNode {
  const live = useOverview();
  const name = useSession((session) => session.name);
  const leaving = useAction();
  if (!live.value) return <Awaited live={live} />;
  const { title, test, alerts, races, sources, chambers } = live.value;
  return (
    <>
      <Banners test={test} live={live} />
      <header className="page-head">
        <h1>{title}</h1>
        <div className="desk-links field-row fine-print">
          <LiveMark live={live} />
          <Allowed needs="owner">
            <Link to={{ page: 'setup' }}>Set up a race</Link>
            {!isRehearsalDesk() && (
              <>
                <Link to={{ page: 'start' }}>Add races from a file</Link>
                <Link to={{ page: 'past' }}>The last election</Link>
                <Link to={{ page: 'map' }}>The map</Link>
                <Link to={{ page: 'sources' }}>Sources</Link>
                <Link to={{ page: 'people' }}>People</Link>
                <Link to={{ page: 'webhook' }}>Webhook</Link>
              </>
            )}
          </Allowed>
          {(chambers || races.length > 1) && <Link to={{ page: 'chambers' }}>Chambers</Link>}
          <Link to={{ page: 'embed' }}>Embed a race</Link>
          <a href={address('site/embed.html?view=wall')} target="_blank" rel="noreferrer">
            Board for a wall
          </a>
          <a href={resultsUrl()} download>
            Export the results (CSV)
          </a>
          <a href={journalUrl()} download>
            Export the journal
          </a>
          {!isRehearsalDesk() && <NotifySwitch />}
          <button type="button" className="link-button" onClick={(): void => void leaving.run(signOut)}>
            Sign out{name && ` (${name})`}
          </button>
        </div>
      </header>
      <NameForm />
      <Alerts alerts={leaving.fault ? [...alerts, leaving.fault] : alerts} />
      {races.length > 0 ? (
        <>
          <Preparation races={races} />
          {chambers && <ChamberTallies chambers={chambers} version={live.heardAt} />}
          <SortedRaces races={races} />
          <WholeElection races={races} sources={sources} />
        </>
      ) : (
        <Notice>
          No races are set up yet.{' '}
          <Allowed needs="owner">
            <Link to={{ page: 'start' }}>Set up the election</Link> from the office’s file.
          </Allowed>
        </Notice>
      )}
    </>
  );
}

function SortedRaces({ races }: { readonly races: readonly DeskSummary[] }): ReactNode {
  const rows = byAttention(races, useNow());
  const urgent = rows.filter(({ reasons }) => reasons.length > 0);
  const called = races.filter(({ call }) => call).length;
  return (
    <>
      <p className="standfirst desk-summary">
        {amount(races.length, 'race')}, {called || 'none'} called.{' '}
        {urgent.length === 0 ? 'None needs' : `${urgent.length} ${urgent.length === 1 ? 'needs' : 'need'}`}{' '}
        attention. Bars show chances to win.
      </p>
      <RaceRows title="Needs attention" rows={urgent} />
      <RaceRows title={urgent.length > 0 ? 'Other races' : 'All races'} rows={rows.slice(urgent.length)} />
    </>
  );
}
