import { lazy, useMemo, type ReactNode } from 'react';
import { describeField } from '../../charts/field.ts';
import { dialectOf } from '../../election/presets.ts';
import { mapOf, tableOf } from '../../charts/map/places.tsx';
import { TransferNotice, Verdict } from '../../charts/page/notes.tsx';
import { RaceLayout } from '../../charts/page/RaceLayout.tsx';
import { Steady } from '../../charts/page/Steady.tsx';
import { CallAdvice } from '../../charts/standings/CallAdvice.tsx';
import type { RaceSource } from '../../worker/race-source.ts';
import type { RaceHeader } from '../../worker/replay-job.ts';
import { PastNotes } from '../earlier/PastNotes.tsx';
import { Guard } from '../shell/FaultBoundary.tsx';
import { amendQuery, useLocation } from '../shell/location.ts';
import { Notice } from '../shell/Notice.tsx';
import { Caveats } from './Caveats.tsx';
import { OrderDetails } from './controls/OrderDetails.tsx';
import { ReplayControls } from './controls/ReplayControls.tsx';
import { useHistory, useOverlay, useRace } from './race-context.ts';
import { shownMoment } from './race-store.ts';
import { useSettings } from './settings.ts';
import { useTab } from './use-tab.ts';

const AssumptionsTab = lazy(() => import('./tabs/AssumptionsTab.tsx'));
const MapPanel = lazy(() => import('../boundaries/MapPanel.tsx'));
const Triangle = lazy(async () => ({ default: (await import('./Triangle.tsx')).Triangle }));
const RulesTab = lazy(() => import('./tabs/RulesTab.tsx'));
const ReplayStory = lazy(() => import('../story/ReplayStory.tsx'));
const Downloads = lazy(() => import('./tabs/Downloads.tsx'));

/** An address that holds one of these opens on the form that shows it. */
const FIGURES = ['lean', 'more', 'transfers', 'endorsements', 'poll'];

interface GraphicProps {
  readonly header: RaceHeader;
  readonly source: RaceSource;
}

export function ReplayGraphic({ header, source }: GraphicProps): ReactNode {
  const field = useMemo(
    () => describeField(header.candidates, dialectOf(header.rules)),
    [header.candidates, header.rules],
  );
  const moment = useRace((race) => shownMoment(race)!);
  const { forecast, tabulation } = moment;
  const latest = useRace((race) => race.moments[Math.min(race.reached, race.moments.length - 1)]?.tabulation);
  const caughtUp = useRace((race) => race.at < race.moments.length);
  const shapes = useRace((race) => race.map?.shapes);
  const places = header.places && moment.byPlace && { list: header.places, votes: moment.byPlace, shapes };
  const replayed = header.lastStep > 0;
  const share = header.arrival?.rankingsIn?.share;
  const mark = share === undefined ? undefined : { share, label: 'Rankings published' };
  const overlay = useOverlay();
  const { query } = useLocation.getState();
  const opening = header.imported?.differences?.length
    ? 'rules'
    : FIGURES.some((name) => query[name] !== undefined)
      ? 'assumptions'
      : undefined;
  const moving = useRace((race) => race.playing || race.hover !== null);
  const controls = useMemo(
    () =>
      replayed && (
        <>
          <ReplayControls lastStep={header.lastStep} />
          <OrderDetails header={header} />
          <UnusedSettings header={header} />
        </>
      ),
    [replayed, header],
  );
  return (
    <RaceLayout
      race={{ field, forecast, tabulation, swings: moment, latest, moving, ...useHistory() }}
      steady={caughtUp}
      sentence={
        <Steady hold={caughtUp} className="race-verdict">
          <Verdict field={field} forecast={forecast} tabulation={tabulation} fromPast={moment.fromPast} />
          {forecast.counted > 0 && <TransferNotice field={field} transfers={forecast.transfers} />}
          {header.note && <p className="standfirst">{header.note}</p>}
        </Steady>
      }
      advice={
        <>
          <CallAdvice field={field} forecast={forecast} />
          <PastNotes forecast={forecast} />
          <Caveats forecast={forecast} />
        </>
      }
      needle={replayed && { mark, overlay }}
      controls={controls}
      triangle={({ field, history, at, onHover, onSelect }): ReactNode => (
        <Triangle twoCandidate={moment.twoCandidate} {...{ field, history, at, onHover, onSelect }} />
      )}
      map={(shown): ReactNode => mapOf(places, shown)}
      tabs={{
        precincts:
          places &&
          ((shown): ReactNode => (
            <>
              {tableOf(places, shown)}
              <MapPanel />
            </>
          )),
        assumptions: replayed && ((): ReactNode => <AssumptionsTab {...{ header, field, moment }} />),
        rules: () => <RulesTab {...{ header, source, forecast }} />,
        downloads:
          !header.fromTable &&
          ((): ReactNode => (
            <>
              <ReplayStory {...{ header, moment }} />
              <Downloads source={source} />
            </>
          )),
      }}
      {...useTab(opening)}
      Guard={Guard}
    />
  );
}

const CLEAR = {
  label: 'Clear them',
  run: (): void => amendQuery({ transfers: undefined, endorsements: undefined, poll: undefined }),
};

/** What the address asks for and the forecast cannot use. */
function UnusedSettings({ header }: Pick<GraphicProps, 'header'>): ReactNode {
  const { unreadable } = useSettings();
  return (
    <>
      {header.paperRefusal && (
        <Notice>
          The paper’s model cannot take this count, so only the calibrated one is shown: {header.paperRefusal}
        </Notice>
      )}
      {(unreadable || header.strangers) && (
        <Notice action={CLEAR}>
          Some transfers or a poll in this page’s address are not used:{' '}
          {header.strangers ? `this race has no candidate “${header.strangers[0]}”.` : 'they cannot be read.'}
        </Notice>
      )}
    </>
  );
}
