import { useState, type ReactNode } from 'react';
import { describeField, eligible } from '../../../charts/field.ts';
import { useWords } from '../../../charts/words-context.ts';
import type { DeskRace } from '../../../desk/views.ts';
import { Notice } from '../../shell/Notice.tsx';
import { Confirmation } from './Confirmation.tsx';
import { useDecision, type Decider } from './use-decision.ts';

interface DialogProps extends Pick<Decider, 'send'> {
  readonly race: DeskRace;
  readonly title: string;
  readonly onClose: () => void;
}

interface StatusAction {
  readonly title: string;
  readonly Dialog: (props: DialogProps) => ReactNode;
}

/** The choice of no winner. An id is never empty, and a choice not yet made is undefined. */
const VOTES_ALONE = '';

function actionsFor({ status, final, rankingsDue }: DeskRace): StatusAction[] {
  const certified = status === 'certified';
  return [
    status !== 'counting' && { title: 'Reopen the count', Dialog: ReopenDialog },
    status !== 'complete' && { title: 'Mark complete', Dialog: CompleteDialog },
    !final && {
      title: rankingsDue ? 'Change when rankings are due' : 'Say when rankings are due',
      Dialog: RankingsDialog,
    },
    { title: certified ? 'Change the certified winner' : 'Mark certified', Dialog: CertifyDialog },
  ].filter((action) => action !== false);
}

/** The buttons that say how far the count has come, each with its dialog. */
export function StatusControls({ race }: { readonly race: DeskRace }): ReactNode {
  const [asked, ask] = useState<StatusAction>();
  const { begin, send } = useDecision(race);
  return (
    <>
      {actionsFor(race).map((action) => (
        <button
          key={action.title}
          type="button"
          className="button"
          onClick={(): void => {
            begin();
            ask(action);
          }}
        >
          {action.title}…
        </button>
      ))}
      {asked && (
        <asked.Dialog race={race} title={asked.title} send={send} onClose={(): void => ask(undefined)} />
      )}
    </>
  );
}

function ReopenDialog({ race: { rankingsDue }, title, send, onClose }: DialogProps): ReactNode {
  return (
    <Confirmation
      title={title}
      confirm={title}
      send={(): Promise<unknown> => send({ type: 'status', status: 'counting', rankingsDue })}
      onClose={onClose}
    >
      <p>The race is shown as still being counted.</p>
    </Confirmation>
  );
}

function CompleteDialog({ race, title, send, onClose }: DialogProps): ReactNode {
  const { rankingsDue } = race;
  return (
    <Confirmation
      title={title}
      confirm={title}
      send={(): Promise<unknown> => send({ type: 'status', status: 'complete', rankingsDue })}
      onClose={onClose}
    >
      <p>
        No more ballots are expected: readers will see the votes counted as{' '}
        {rankingsDue || race.tabulation.unranked > 0
          ? 'all the first choices, with the rankings still to come'
          : 'the whole count'}
        .
      </p>
      <Shortfall race={race} />
    </Confirmation>
  );
}

function RankingsDialog({ race, title, send, onClose }: DialogProps): ReactNode {
  const words = useWords();
  const [day, setDay] = useState(race.rankingsDue ?? '');
  const [allIn, setAllIn] = useState(race.status === 'complete');
  const removing = day === '' && race.rankingsDue !== undefined;
  async function submit(): Promise<unknown> {
    if (day === '' && !removing) throw new Error('Give the day on which the rankings are due.');
    return send({ type: 'status', status: allIn ? 'complete' : 'counting', rankingsDue: day || undefined });
  }
  return (
    <Confirmation
      title={title}
      confirm={removing ? 'Remove the date' : 'Publish the date'}
      send={submit}
      onClose={onClose}
    >
      <label className="field">
        Rankings are due on
        <input
          className="input"
          type="date"
          max="9999-12-31"
          value={day}
          onChange={({ target }): void => setDay(target.value)}
        />
      </label>
      <label className="field">
        <input type="checkbox" checked={allIn} onChange={({ target }): void => setAllIn(target.checked)} />
        All first choices are in
      </label>
      <p>
        For as long as any ballots have first choices only, readers are told{' '}
        {day ? `“${words.live.rankingsDue(day).heading}”` : 'the day.'}
      </p>
      {allIn && <Shortfall race={race} />}
    </Confirmation>
  );
}

function CertifyDialog({ race, title, send, onClose }: DialogProps): ReactNode {
  const { tabulation, forecast, call } = race;
  const field = describeField(race.candidates, race.dialect);
  // A finished count's forecast is split when a tie in some round decides the race.
  const settled = forecast?.final && forecast.callable === null ? null : tabulation.winner;
  // Fixed when the dialog opens: a drop must not change whom the button certifies.
  const [winner, choose] = useState(race.winner ?? settled ?? undefined);
  const possible =
    tabulation.tied.length > 0 ? tabulation.tied : Object.keys(tabulation.rounds.at(-1)!.tally);
  const contradicts = winner && (settled ? winner !== settled : !possible.includes(winner));
  async function submit(): Promise<unknown> {
    if (winner === undefined) throw new Error('Choose the winner, or choose to name none.');
    return send({ type: 'status', status: 'certified', winner: winner || undefined });
  }
  return (
    <Confirmation
      title={title}
      confirm={contradicts ? `${title} anyway` : title}
      send={submit}
      onClose={onClose}
    >
      <p>
        Readers will be told that election officials have certified this result, and will see no more chances.
      </p>
      {settled === null && (
        <Notice>
          <strong>Our ballots do not settle this race.</strong> Choose the winner whom the officials declared,
          or cancel and upload the official rounds.
        </Notice>
      )}
      <label className="field">
        Certified winner
        <select className="input" onChange={({ target }): void => choose(target.value)} defaultValue={winner}>
          {winner === undefined && <option hidden>Choose…</option>}
          {eligible(field).map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
          {(settled === null || winner === VOTES_ALONE) && (
            <option value={VOTES_ALONE}>Name none: the votes alone</option>
          )}
        </select>
      </label>
      {contradicts && (
        <Notice tone="error">
          <strong>
            Our ballots {settled ? `elect ${field.get(settled).name}, not` : 'rule out'}{' '}
            {field.get(winner).name}.
          </strong>{' '}
          Readers will see first choices only, marked as not the result, until the official rounds are
          uploaded.
        </Notice>
      )}
      {call && winner && winner !== call.candidate && (
        <Notice tone="error">
          The race is called for {field.get(call.candidate).name}. Withdraw that call too, so that readers get
          a correction.
        </Notice>
      )}
      <Shortfall race={race} />
    </Confirmation>
  );
}

function Shortfall({ race: { counted, expected, pastEstimate } }: { readonly race: DeskRace }): ReactNode {
  const words = useWords();
  if (pastEstimate || counted >= expected) return null;
  return (
    <Notice tone="error">
      Only {words.integer(counted)} of an expected {words.integer(expected)} ballots are counted.
    </Notice>
  );
}
