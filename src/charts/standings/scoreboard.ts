import type { RaceWords } from '../../words/words.ts';
import { eligible, OTHERS_COLOR, type Field } from '../field.ts';
import type { LiveRace, Showing } from '../outlook.ts';

export interface Score {
  readonly votes: number;
  readonly share: number;
  /** The share, written. */
  readonly figure: string;
}

export interface ScoreRow {
  /** Absent from the row of all the others. */
  readonly id?: string;
  readonly name: string;
  readonly short: string;
  readonly party?: string;
  readonly color: string;
  readonly firstChoices: Score;
  readonly chance?: Omit<Score, 'votes'>;
  /** Absent for those who did not reach it. */
  readonly lastRound?: Score;
}

/** A race's votes with its chances or its last round beside them, for wherever there is room for a few rows. */
export interface Scoreboard {
  /** What stands beside the first choices. */
  readonly beside?: 'chance' | 'lastRound';
  /** None before the first votes, unless there is a forecast from the last election. */
  readonly rows: readonly ScoreRow[];
  /** Set when the chances rest on later choices that are not published. */
  readonly estimate?: 'assumed' | 'inferred';
}

/** The race as if it had no forecast. A finished count keeps its chances, which only say whether it is tied. */
export function withoutForecast<Race extends LiveRace>(race: Race): Race {
  return { ...race, win: race.final ? race.win : undefined, transfers: undefined, paused: false };
}

/** Names the first `named` of the standings and whoever leads in first choices. Two or more others share a row. */
export function scoreboardOf(
  field: Field,
  race: LiveRace,
  { measure, order, rows }: Showing,
  words: RaceWords,
  named: number,
): Scoreboard {
  const rounds = (race.tabulation ?? race.votes)?.rounds;
  if (!rounds || rows.length === 0) return { rows: [] };
  const isUnopposed = measure === 'chance' && eligible(field).length < 2;
  const beside = measure === 'firstChoices' || isUnopposed ? undefined : measure;
  const [first, last] = [rounds[0]!.tally, rounds.at(-1)!.tally];
  const sum = (tally: typeof first, ids: readonly string[]): number =>
    ids.reduce((total, id) => total + (tally[id] ?? 0), 0);
  const score = (tally: typeof first, ids: readonly string[]): Score => {
    const votes = sum(tally, ids);
    const total = sum(tally, Object.keys(tally));
    const share = votes / (total || 1);
    return { votes, share, figure: total > 0 ? words.percent(share) : '–' };
  };
  const scores = (ids: readonly string[]): Pick<ScoreRow, 'firstChoices' | 'chance' | 'lastRound'> => {
    const share = sum(race.win ?? {}, ids);
    const canWin = ids.some((id) => !field.get(id).ineligible);
    return {
      firstChoices: score(first, ids),
      ...(beside === 'chance' && canWin && { chance: { share, figure: words.chance(share, false) } }),
      ...(beside === 'lastRound' &&
        ids.some((id) => Object.hasOwn(last, id)) && { lastRound: score(last, ids) }),
    };
  };

  const listed = order.filter((id) => !field.get(id).ineligible || first[id]);
  const mostVotes = Math.max(...Object.values(first));
  const leader = listed.find((id) => mostVotes > 0 && first[id] === mostVotes);
  const unnamed = listed.slice(named).filter((id) => id !== leader);
  const rest = unnamed.length > 1 ? unnamed : [];
  const board: ScoreRow[] = listed
    .filter((id) => !rest.includes(id))
    .map((id) => ({ ...field.get(id), ...scores([id]) }));
  const others = words.others(rest.length);
  if (rest.length) board.push({ name: others, short: others, color: OTHERS_COLOR, ...scores(rest) });
  const basis = beside === 'chance' && !race.fromPast ? race.transfers?.basis : undefined;
  return { beside, rows: board, estimate: basis === 'counted' ? undefined : basis };
}

/** First choices stand alone, with no majority, in a race of three or more that nobody has called. */
export function mayChange({ final, call }: LiveRace, { measure, rows }: Showing): boolean {
  return (
    measure === 'firstChoices' &&
    !final &&
    !call &&
    rows.length > 2 &&
    rows.every(({ share }) => share <= 0.5)
  );
}
