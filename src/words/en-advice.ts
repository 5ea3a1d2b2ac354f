import type { CallReason } from '../forecast/insight.ts';
import { against, threshold } from './en-numbers.ts';

const GROUP_NAMES: Readonly<Record<string, string>> = { 'election-day': 'Election Day' };
const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

export const groupName = (group: string): string =>
  Object.hasOwn(GROUP_NAMES, group) ? GROUP_NAMES[group]! : group;

function clause(reason: CallReason): string | undefined {
  switch (reason.kind) {
    case 'final':
      return 'all ballots are counted';
    case 'tied':
      return 'the count is tied';
    case 'unassailable':
      return 'the ballots still out cannot change the winner';
    case 'looks-swapped':
      return 'two of the figures may have changed places, and should be checked';
    case 'past-estimate':
      return 'the count has reached its expected total, so how many ballots remain is unknown';
    case 'safe':
      return `the leader’s chance is ${against(reason.chance, reason.needed, 1)} (the rule asks for ${threshold(reason.needed)})`;
    case 'too-close':
      return `the leader’s chance is ${against(reason.chance, reason.needed, reason.chance < 0.95 ? 0 : 1)} (the rule asks for ${threshold(reason.needed)})`;
    case 'too-early':
      return `${reason.share > 0 ? against(reason.share, reason.needed, 0) : 'nothing'} counted (the rule asks for ${threshold(reason.needed)})`;
    case 'group-missing':
    case 'preliminary':
      return undefined;
  }
}

export function callReasons(reasons: readonly CallReason[]): string {
  const missing = reasons.flatMap((reason) =>
    reason.kind === 'group-missing' ? groupName(reason.group) : [],
  );
  const clauses = reasons.flatMap((reason) => clause(reason) ?? []);
  if (missing.length > 0) clauses.push(`no ${EITHER.format(missing)} ballots in`);
  return clauses.join(', ');
}

export const callStatus = (callable?: string | null): string =>
  callable ? `Ready to call for ${callable}` : 'Not yet';

export function callAdvice(reasons: readonly CallReason[], callable?: string | null): string {
  if (callable && reasons.some(({ kind }) => kind === 'preliminary'))
    return `This round report may be preliminary. Call for ${callable} only if it is the last.`;
  return `${callStatus(callable)}${reasons.length > 0 ? `: ${callReasons(reasons)}` : ''}.`;
}
