import { useMemo, type ReactNode } from 'react';
import { describeField, type Field } from '../../../charts/field.ts';
import { showRace } from '../../../charts/outlook.ts';
import { Standings } from '../../../charts/standings/Standings.tsx';
import { useWords } from '../../../charts/words-context.ts';
import type { DeskRace, PastMoment } from '../../../desk/views.ts';
import { Link } from '../../shell/Link.tsx';
import { useQuery } from '../../shell/location.ts';
import { Loading, Notice } from '../../shell/Notice.tsx';
import { fetchMoment } from '../api.ts';
import { amount } from '../attention.ts';
import { Awaited, Banners } from '../Banners.tsx';
import { LiveArticle } from '../graphic/LiveArticle.tsx';
import { ReadersGraphic } from '../graphic/LiveGraphic.tsx';
import { LiveHead } from '../graphic/LiveHead.tsx';
import { DROP_STATES, tellEntry } from '../log/log-words.ts';
import { SignedIn } from '../SignedIn.tsx';
import { useInquiry } from '../use-inquiry.ts';
import { useDeskRace } from '../use-live.ts';
import { When } from '../When.tsx';
import { NightControls, usePosition } from './NightControls.tsx';
import './night.css';

/** The night so far, entry by entry of its log: what readers saw then, and what only the desk knew. */
export default function NightPage(): ReactNode {
  const id = useQuery('race') ?? '';
  return (
    <SignedIn>
      <Night id={id} />
    </SignedIn>
  );
}

function Night({ id }: { readonly id: string }): ReactNode {
  const live = useDeskRace(id);
  if (!live.value) return <Awaited live={live} />;
  return (
    <>
      <Banners test={live.value.test} />
      <nav className="desk-links field-row fine-print" aria-label="This race">
        <Link to={{ page: 'live', race: id }}>← Back to the live race</Link>
        <span>A replay of the night so far. Each moment knows nothing of what came later.</span>
      </nav>
      <Replay race={live.value} />
    </>
  );
}

function Replay({ race }: { readonly race: DeskRace }): ReactNode {
  const [position, seek] = usePosition(race.logLength);
  const { value, last: moment, fault } = useInquiry(String(position), () => fetchMoment(race.id, position));
  return (
    <>
      <NightControls position={position} length={race.logLength} shown={value !== undefined} onSeek={seek} />
      {fault && <Notice tone="error">{fault} Trying again…</Notice>}
      {moment ? (
        <div className="night-moment" aria-busy={!value}>
          <Moment race={race} moment={moment} />
        </div>
      ) : (
        <Loading />
      )}
    </>
  );
}

function Moment({ race, moment }: { readonly race: DeskRace; readonly moment: PastMoment }): ReactNode {
  const words = useWords();
  const { entry, published } = moment;
  const field = useMemo(
    () => describeField(published.candidates, published.dialect),
    [published.candidates, published.dialect],
  );
  const drop = 'drop' in entry ? entry.drop : undefined;
  return (
    <>
      <section className="night-entry" aria-label="What happened" aria-live="polite">
        <p>
          <strong>
            <When at={entry.at} />
          </strong>{' '}
          {tellEntry(entry, race.log, field, words)}{' '}
          {drop && DROP_STATES[drop.state] && (
            <span className={`mark mark-${drop.state}`}>{DROP_STATES[drop.state]}</span>
          )}
        </p>
        <p className="fine-print">
          {entry.by}
          {drop && ` · ${drop.fileName}`}
        </p>
      </section>
      <DeskOnly moment={moment} field={field} />
      <section className="desk-section" aria-label="What readers saw">
        <p className="night-label">What readers saw</p>
        <LiveArticle race={published} forecast={published}>
          <LiveHead race={published}>
            <span>
              Updated <When at={published.updatedAt} />
            </span>
          </LiveHead>
          <ReadersGraphic race={published} isPast />
        </LiveArticle>
      </section>
    </>
  );
}

function DeskOnly({
  moment: { published, forecast, held },
  field,
}: {
  readonly moment: PastMoment;
  readonly field: Field;
}): ReactNode {
  const words = useWords();
  const hidden = published.win === undefined && published.paused && forecast;
  if (!hidden && held.length === 0) return null;
  return (
    <section className="night-desk" aria-label="What only the desk knew">
      <p className="night-label">What only the desk knew</p>
      {held.length > 0 && (
        <div className="desk-form">
          <strong>{amount(held.length, 'drop')} held</strong>
          {held.map(({ id, fileName, holds }) => (
            <p key={id}>
              {fileName}: {holds.map(({ message }) => message).join(' ')}
            </p>
          ))}
        </div>
      )}
      {hidden && (
        <div className="desk-form">
          <strong>Its forecast, while the public needle was paused</strong>
          <LiveArticle race={published} forecast={hidden}>
            <Standings
              field={field}
              forecast={hidden}
              tabulation={published.tabulation}
              showing={showRace(field, { ...published, win: hidden.win }, words)}
            />
          </LiveArticle>
        </div>
      )}
    </section>
  );
}
