import { useMemo } from 'react';
import type { Tabulation } from '../../election/tabulation.ts';
import type { Forecast } from '../../forecast/types.ts';
import { eligibleIds, type Field } from '../field.ts';
import { byProminence } from '../history.ts';
import type { HistoryProps } from '../needle/Scrubber.tsx';
import type { Showing } from '../outlook.ts';
import { rankCandidates } from '../standings/standings-layout.ts';
import type { Swings } from '../../election/swing.ts';

const CONTENDERS = 4;

/** The moment that every chart of a page shows. `at` is its place in the history, and follows the pointer. */
export interface RaceMoment extends Omit<HistoryProps, 'width'> {
  readonly forecast?: Forecast;
  readonly tabulation?: Tabulation;
  /** The votes at the end of the history, where the moment on show may be an earlier one. */
  readonly latest?: Tabulation;
  readonly swings?: Swings;
  /** A live race's. */
  readonly showing?: Showing;
  /** It is being played or hovered over, so the panels hold their heights. */
  readonly moving?: boolean;
}

/**
 * Whom every chart names. They are chosen at the end of the history, so that hovering does not change them,
 * but the favorite and the first-choice leader on show are always among them: the sentence speaks of those two.
 */
export function chooseContenders(race: RaceMoment): string[] {
  const { field, history, forecast, tabulation, latest = tabulation, showing } = race;
  const ids = eligibleIds(field);
  if (ids.length <= CONTENDERS + 1) return ids;
  const order =
    showing?.order ?? rankCandidates(field, 'chance', { win: history.at(-1)?.win, votes: latest });
  const favorite = forecast && rankCandidates(field, 'chance', { win: forecast.win, votes: tabulation })[0];
  const leader = tabulation && rankCandidates(field, 'firstChoices', { votes: tabulation })[0];
  const onceFavored = byProminence(history, ids).filter((id) =>
    history.some(({ counted, win }) => counted > 0 && (win[id] ?? 0) > 0.5),
  );
  const wanted = new Set([favorite, leader, ...order.slice(0, 2), ...onceFavored.slice(0, 2), ...order]);
  const chosen = [...wanted].filter((id) => id !== undefined && ids.includes(id)).slice(0, CONTENDERS);
  return ids.filter((id) => chosen.includes(id));
}

/** The same race, with a field that folds all but its contenders. */
export function useContenders(race: RaceMoment): RaceMoment {
  const chosen = JSON.stringify(chooseContenders(race));
  const field = useMemo(
    (): Field => ({ ...race.field, contenders: JSON.parse(chosen) as string[] }),
    [race.field, chosen],
  );
  return { ...race, field };
}

/** A live race's is the one that it shows. */
export const pairOnShow = ({ showing, swings }: RaceMoment): Swings['twoCandidate'] =>
  (showing ?? swings)?.twoCandidate;

/** Nothing is counted, and the forecast rests on the last election: it has paths and a margin, and no course to draw. */
export const isUnbegun = ({ swings, history }: RaceMoment): boolean =>
  Boolean(swings?.fromPast) && history.every(({ counted }) => counted === 0);
