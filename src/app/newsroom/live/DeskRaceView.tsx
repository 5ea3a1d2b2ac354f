import { lazy, useMemo, type MouseEvent, type ReactNode } from 'react';
import { CallAdvice } from '../../../charts/standings/CallAdvice.tsx';
import { describeField, type Field } from '../../../charts/field.ts';
import { DECISION_ROLES } from '../../../desk/roles.ts';
import { type DeskRace, isFailing } from '../../../desk/views.ts';
import { PAGE_WORDS, type TabId } from '../../../words/page-words.ts';
import { DropEntry } from '../../entry/DropEntry.tsx';
import { PastNotes } from '../../earlier/PastNotes.tsx';
import { Link } from '../../shell/Link.tsx';
import { amendQuery } from '../../shell/location.ts';
import { Notice } from '../../shell/Notice.tsx';
import { amount, byAttention, isDoubted, isStale, setAsideWords, wrongPairWords } from '../attention.ts';
import { Alerts, Awaited, Banners } from '../Banners.tsx';
import { CallControl } from '../decisions/CallControl.tsx';
import { serverNow, useNow } from '../clock.ts';
import { Decisions, EstimateForm } from '../decisions/Decisions.tsx';
import { Rulings, Strangers } from '../decisions/Rulings.tsx';
import { useDecision } from '../decisions/use-decision.ts';
import { HeldDrops, OpenQuestion } from '../holds/HeldDrops.tsx';
import { useMay } from '../session.ts';
import { Allowed } from '../SignedIn.tsx';
import { Units } from '../units/Units.tsx';
import { useAction } from '../use-action.ts';
import { LiveArticle } from '../graphic/LiveArticle.tsx';
import { LiveGraphic } from '../graphic/LiveGraphic.tsx';
import { LiveHead } from '../graphic/LiveHead.tsx';
import { Log } from '../log/Log.tsx';
import { RaceRows } from '../overview/RaceRows.tsx';
import { Sources } from './Sources.tsx';
import { useDeskRace, useOverview, type Live } from '../use-live.ts';
import { WhatIf } from './WhatIf.tsx';
import { Ago } from '../When.tsx';
import { wordsIn } from '../../../words/australia-charts.ts';
import { useWords } from '../../../charts/words-context.ts';
import { namesById } from '../../../words/names.ts';

const ForTheStory = lazy(() => import('../../story/ForTheStory.tsx'));

export function DeskRaceView({ id }: { readonly id: string }): ReactNode {
  const live = useDeskRace(id);
  const overview = useOverview().value;
  const others = byAttention(overview?.races.filter((race) => race.id !== id) ?? [], serverNow());
  const ownAlert = live.value?.alert;
  const holding = others.filter(({ race }) => race.held > 0).length;
  return (
    <>
      <Banners test={live.value?.test} live={live} />
      <nav className="desk-links field-row fine-print" aria-label="This race">
        <Link to={{ page: 'desk' }}>← All races</Link>
        {holding > 0 && <span className="mark mark-held">Drops held in {amount(holding, 'other race')}</span>}
        <Allowed needs="owner">
          <Link to={{ page: 'setup', race: id }}>Edit the set-up</Link>
        </Allowed>
        {live.value && live.value.logLength > 1 && (
          <Link to={{ page: 'night', race: id }}>Replay the night so far</Link>
        )}
      </nav>
      {/* The race's own alert is shown below, with its button. */}
      <Alerts alerts={overview?.alerts.filter((alert) => !ownAlert || !alert.endsWith(ownAlert))} />
      {live.value ? <Race race={live.value} live={live} /> : <Awaited live={live} />}
      <RaceRows title="Other live races" rows={others} />
    </>
  );
}

function Race({ race, live }: { readonly race: DeskRace; readonly live: Live<unknown> }): ReactNode {
  const field = useMemo(() => describeField(race.candidates, race.dialect), [race.candidates, race.dialect]);
  const forecast = race.forecast ?? undefined;
  const [mayEnter, mayCall] = [useMay('enter'), useMay('call')];
  const { edition } = wordsIn(useWords(), race.dialect);
  const unestimated = !forecast && race.expected === 0;
  const whatIf = !forecast?.final && race.status !== 'certified';
  return (
    <LiveArticle race={race} forecast={forecast}>
      <LiveHead race={race} final={forecast?.final} live={live}>
        <span>
          {race.lastDropAt ? (
            <>
              Last drop <Ago at={race.lastDropAt} />
            </>
          ) : (
            'No drops yet'
          )}
        </span>
        <Link to={{ page: 'embed', race: race.id }}>Embed</Link>
        <span className="live-computing" aria-hidden={!race.computing}>
          Updating…
        </span>
      </LiveHead>
      <Warnings race={race} field={field} />
      {!mayCall && (
        <p className="fine-print desk-summary">
          {mayEnter
            ? 'Your key may enter results, but not call the race or change what else readers are told.'
            : 'Your key may watch, but not change anything.'}
        </p>
      )}
      <fieldset className="desk-controls" role="none" disabled={!mayEnter}>
        <HeldDrops race={race} />
        <OpenQuestion race={race} />
      </fieldset>
      <LiveGraphic
        {...{ race, field, forecast }}
        advice={
          <>
            {unestimated && (
              <div className="desk-form live-ask">
                <p>
                  A forecast needs an estimate of how many ballots there will be. Until then, readers see the
                  votes alone.
                </p>
                {mayCall && <EstimateForm race={race} />}
              </div>
            )}
            {forecast && !race.call && <CallAdvice field={field} forecast={forecast} />}
            {forecast && <PastNotes forecast={forecast} />}
            {mayCall && <CallControl race={race} field={field} />}
          </>
        }
        controls={
          <nav className="desk-tools" aria-label="The desk’s tools">
            <ToolLink to="desk-log">Log</ToolLink>
            {mayCall && <ToolLink to="desk-decisions">Decisions</ToolLink>}
            {mayEnter && <ToolLink to="desk-entry">Entry</ToolLink>}
            <ToolLink to="desk-more" tab="precincts">
              {PAGE_WORDS[edition].tabs.precincts}
            </ToolLink>
            {whatIf && (
              <ToolLink to="desk-more" tab="assumptions">
                What-ifs
              </ToolLink>
            )}
          </nav>
        }
        tools={
          <>
            <div className="race-panels">
              <div id="desk-log" tabIndex={-1} className="race-column">
                <Log race={race} field={field} />
              </div>
              <div id="desk-decisions" tabIndex={-1} className="race-column">
                {mayCall && <Decisions race={race} withEstimate={!unestimated} />}
                <Strangers race={race} />
                <Rulings race={race} field={field} />
                <Sources sources={race.sources} />
              </div>
            </div>
            {mayEnter && (
              <div id="desk-entry" tabIndex={-1} className="live-entry">
                <DropEntry race={race} />
              </div>
            )}
            <div id="desk-more" tabIndex={-1} />
          </>
        }
        tabs={{
          precincts: () => <Units race={race} field={field} />,
          assumptions: whatIf && ((): ReactNode => <WhatIf race={race} field={field} />),
          downloads: () => <Story race={race} />,
        }}
        openingTab="precincts"
      />
    </LiveArticle>
  );
}

/** Copy that is pasted cannot be mended, so there is none while new votes stand beside the last votes' chances. */
function Story({ race }: { readonly race: DeskRace }): ReactNode {
  const { forecast } = race;
  if (race.computing) return <Notice>The copy and graphics follow once the forecast is up to date.</Notice>;
  return <ForTheStory race={{ ...race, win: forecast?.win, transfers: forecast?.transfers }} />;
}

interface ToolLinkProps {
  readonly to: string;
  readonly tab?: TabId;
  readonly children: ReactNode;
}

/** Moves to a tool further down. A plain anchor would count as a new visit, and empty the forms. */
function ToolLink({ to, tab, children }: ToolLinkProps): ReactNode {
  function go(event: MouseEvent): void {
    event.preventDefault();
    if (tab) amendQuery({ tab });
    const tool = document.getElementById(to)!;
    tool.focus({ preventScroll: true });
    tool.scrollIntoView();
  }
  return (
    <a href={`#${to}`} onClick={go}>
      {children}
    </a>
  );
}

function Warnings({ race, field }: { readonly race: DeskRace; readonly field: Field }): ReactNode {
  const { call, winner, alert, declared, wrongPair, pairsSetAside = [] } = race;
  const { send } = useDecision(race);
  const words = useWords();
  const dismissing = useAction();
  const mayDismiss = useMay(DECISION_ROLES.dismiss);
  const stale = isStale({ ...race, final: race.forecast?.final }, useNow());
  const failing = race.sources.filter(isFailing).map(({ id }) => id);
  return (
    <>
      {alert !== undefined && (
        <Notice
          tone="error"
          action={
            mayDismiss
              ? { label: 'Dismiss', run: () => void dismissing.run(() => send({ type: 'dismiss' })) }
              : undefined
          }
        >
          {alert} {dismissing.fault}
        </Notice>
      )}
      {isDoubted({ call, winner, win: race.forecast?.win }) && (
        <Notice tone="error">
          Check the call:{' '}
          {winner === undefined
            ? 'the model is far from sure of the candidate called.'
            : `it is for ${field.get(call!.candidate).name}, but the certified winner is ${field.get(winner).name}. Withdraw it, so that readers get a correction.`}
        </Notice>
      )}
      {declared && (
        <Notice tone={call && call.candidate !== declared.candidate ? 'error' : undefined}>
          {declared.by} has called this race for {field.get(declared.candidate).name}. That is their call, not
          ours, and readers are not told of it.
        </Notice>
      )}
      {wrongPair && <Notice>{wrongPairWords(wrongPair, namesById(race.candidates))}</Notice>}
      {pairsSetAside.length > 0 && (
        <Notice>
          {pairsSetAside.map(setAsideWords).join(' ')} {words.standings.firstChoices} there still count, and
          corrected figures are used as they come.
        </Notice>
      )}
      {failing.length > 0 && (
        <Notice tone="error">
          The figures may be behind: {failing.join(', ')} failed at the last try. See Sources, below.
        </Notice>
      )}
      {stale && (
        <Notice>
          <strong>Stale.</strong> The last drop came <Ago at={race.lastDropAt!} />.
        </Notice>
      )}
      {race.paused && race.status !== 'certified' && (
        <Notice>The public needle is paused: readers see the votes, and no chances.</Notice>
      )}
    </>
  );
}
