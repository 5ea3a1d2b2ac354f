import type { ReactNode } from 'react';
import { useWords } from '../../charts/words-context.ts';
import { CreditsContext, transferCaveat } from '../download/credits.ts';
import { ORDER_LABELS } from './controls/order-settings.ts';
import { useRace } from './race-context.ts';
import { previewed, shownMoment, shownStep } from './race-store.ts';
import { useSettings } from './settings.ts';

interface Remark {
  readonly text: string;
  readonly warns: boolean;
}

/** What is simulated, and how far the count has come. */
function useDateline(): { remarks: Remark[]; progress: string } | undefined {
  const words = useWords();
  const header = useRace((race) => race.header);
  const forecast = useRace((race) => shownMoment(race)?.forecast);
  const step = useRace((race) => (previewed(race) ? race.at : shownStep(race)));
  const { replay, model, firstChoices, transfers, endorsements, poll } = useSettings();
  if (!header || !forecast) return undefined;
  const { counted, expected, final } = forecast;
  const { order = 'shuffled', rankingsIn } = header.arrival ?? {};
  const replayed = header.lastStep > 0;
  const open = replayed && !final;
  const calibrated = forecast.model === 'calibrated';
  const remark = (applies: unknown, text: string, warns = false): Remark[] =>
    applies ? [{ text, warns }] : [];
  const firstChoicesIn = header.finished && !final && counted > 0 && counted === expected && calibrated;
  return {
    remarks: [
      ...remark(header.simulated, 'Simulated election', true),
      ...remark(header.imported?.test, 'Test data', true),
      ...remark(header.trueOrder, 'Replay, in the order reported'),
      ...remark(header.trueOrder && replay.steps, 'Simulated within each unit'),
      ...remark(
        replayed && !header.trueOrder,
        `Replay, simulated order${order === 'shuffled' || header.equalSteps ? '' : ` (${ORDER_LABELS[order].toLowerCase()})`}`,
      ),
      ...remark(open && firstChoices && step < (rankingsIn?.step ?? Infinity), 'First choices only'),
      ...remark(open && model === 'paper' && forecast.model === 'paper', 'The paper’s model'),
      ...remark(
        open && calibrated && (transfers.length + endorsements.length > 0 || poll),
        'With your figures',
        true,
      ),
    ],
    progress: header.fromTable
      ? 'From a probability table'
      : header.preliminary && final
        ? `${words.integer(counted)} ballots in a report that may be preliminary`
        : firstChoicesIn
          ? words.live.firstChoicesIn
          : words.progress(counted, expected, final),
  };
}

export function Dateline(): ReactNode {
  const dateline = useDateline();
  if (!dateline) return null;
  return (
    <p className="race-dateline fine-print">
      {dateline.remarks.map(({ text, warns }) => (
        <span key={text} className={warns ? 'tag' : undefined}>
          {text}
        </span>
      ))}
      <strong>{dateline.progress}</strong>
    </p>
  );
}

/** Puts the dateline on the charts downloaded from within. */
export function RaceCredits({
  contest,
  children,
}: {
  readonly contest: string;
  readonly children: ReactNode;
}): ReactNode {
  const { remarks = [], progress } = useDateline() ?? {};
  const source = useRace((race) => race.header?.credit);
  const texts = (warning: boolean): string[] =>
    remarks.filter(({ warns }) => warns === warning).map(({ text }) => text);
  const basis = useRace((race) => shownMoment(race)?.forecast.transfers?.basis);
  const caveat = transferCaveat(basis, useWords());
  const details = [...texts(false), ...(progress ? [progress] : []), ...caveat];
  return (
    <CreditsContext value={{ subject: contest, warnings: texts(true), details, source }}>
      {children}
    </CreditsContext>
  );
}
