import type { Field } from '../../../charts/field.ts';
import { tellRuling } from '../../../desk/event-words.ts';
import type { Decision, Ruling } from '../../../desk/events.ts';
import type { DropView, LogEntry } from '../../../desk/views.ts';
import { tallyTotal } from '../../../election/count.ts';
import type { Words } from '../../../words/words.ts';

const MOST_RULINGS = 3;
const DROP_VERBS = {
  release: 'Released',
  reject: 'Rejected',
  retract: 'Retracted',
  restore: 'Restored',
} as const;

export const DROP_STATES: Readonly<Record<DropView['state'], string | undefined>> = {
  applied: undefined,
  held: 'Held',
  rejected: 'Rejected',
  retracted: 'Retracted',
  superseded: 'Superseded',
  outdated: 'Outdated',
};

export function tellBallots({ ballots, group }: DropView, words: Words): string {
  if (ballots === 0) return 'No new ballots';
  const size = Math.abs(ballots);
  const kind = [ballots < 0 && 'fewer', group, size === 1 ? 'ballot' : 'ballots'].filter(Boolean);
  return `${words.integer(size)} ${kind.join(' ')}`;
}

/** "4,210 mail ballots: Groh 61% → 78%" */
export function tellDrop(drop: DropView, field: Field, words: Words): string {
  const { moved, state } = drop;
  // What a drop adds is not known while it is out of the count, or hangs on the answer to a question.
  const isUnknown =
    state === 'held' ? drop.holds.some(({ answers }) => answers) : state !== 'applied' && drop.ballots === 0;
  if (isUnknown)
    return `${words.integer(tallyTotal(drop.firstChoices))} ${words.standings.firstChoices.toLowerCase()}, not counted`;
  if (!moved || state !== 'applied') return tellBallots(drop, words);
  const [from, to] = [moved.from, moved.to].map((chance) => words.chance(chance, false));
  const move = from === to ? `stays at ${to}` : `${from} → ${to}`;
  return `${tellBallots(drop, words)}: ${field.get(moved.candidate).short} ${move}`;
}

export function tellEntry(entry: LogEntry, log: readonly LogEntry[], field: Field, words: Words): string {
  if ('drop' in entry) return tellDrop(entry.drop, field, words);
  const { decision } = entry;
  const ruled = (rulings: readonly Ruling[] = []): string => {
    const told = rulings
      .slice(0, MOST_RULINGS)
      .map((ruling) => tellRuling(ruling, (id) => field.get(id).name));
    const more = rulings.length - told.length;
    return [...told, ...(more > 0 ? [`and ${words.integer(more)} more`] : [])].join('; ');
  };
  switch (decision.type) {
    case 'setup':
      return 'Saved the race’s set-up';
    case 'estimate':
      return `Set the expected total to ${words.integer(decision.expectedBallots)}`;
    case 'call':
      return `Called the race for ${field.get(decision.candidate).name}`;
    case 'uncall':
      return 'Withdrew the call';
    case 'status':
      return tellStatus(decision, field, words);
    case 'pause':
      return `${decision.paused ? 'Paused' : 'Resumed'} the public needle`;
    case 'note':
      return decision.text ? `Wrote a note for readers: “${decision.text}”` : 'Removed the note for readers';
    case 'rule':
      return `Ruled that ${ruled(decision.rulings)}`;
    case 'revoke':
      return `Undid the ruling that ${tellRuling(decision.was!, (id) => field.get(id).name)}`;
    case 'dismiss':
      return 'Dismissed the alert';
    default: {
      const drops = log.flatMap((other) => ('drop' in other ? [other.drop] : []));
      const name = drops.find(({ id }) => id === decision.drop)?.fileName;
      const file = name || decision.drop;
      if (decision.type === 'reread') return `Read ${file} again under the new set-up`;
      const told = `${DROP_VERBS[decision.type]} ${file}`;
      if (decision.type === 'release' && decision.rulings?.length)
        return `${told}, ruling that ${ruled(decision.rulings)}`;
      return decision.type === 'restore' && decision.holds?.length ? `${told}, which came back held` : told;
    }
  }
}

function tellStatus(
  { status, winner, rankingsDue }: Extract<Decision, { type: 'status' }>,
  field: Field,
  words: Words,
): string {
  if (status === 'certified')
    return `Marked the result certified${winner === undefined ? '' : ` for ${field.get(winner).name}`}`;
  if (rankingsDue === undefined)
    return status === 'complete' ? 'Marked the count complete' : 'Marked the count as still going on';
  const state = status === 'complete' ? 'Marked all first choices in, and told' : 'Told';
  return `${state} readers: “${words.live.rankingsDue(rankingsDue).heading}”`;
}
