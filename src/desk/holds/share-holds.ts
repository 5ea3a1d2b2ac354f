import { figure } from '../../election/figure.ts';
import type { Hold } from '../events.ts';
import { exchanged, excess, type Votes, votesFor, votesIn, votesOf, without } from '../first-choices.ts';
import { LEAST_SWAP } from './corrections.ts';
import { EITHER_WAY, LEAST_BALLOTS, swappedSinceLastTime } from './reversals.ts';
import { nameIn, type Trial } from './trial.ts';

/** How far places differ in the root of a share, before any is seen, and how many units that belief is worth. */
const PRIOR_SPREAD = 0.1;
const PRIOR_UNITS = 3;
/** In standard deviations: how odd a pair must be as it stands, and how usual when exchanged. */
const ODD = 3.4;
const USUAL = 2;
/** The share of a unit's ballots that would have to change hands for it to match the rest. */
const WILD = 0.45;

/** The square roots of the candidates' shares, in which sampling noise is the same for large and small. */
interface Profile {
  readonly roots: readonly number[];
  readonly ballots: number;
}

const profiles = new WeakMap<Votes, Profile & { readonly ids: string }>();
const lists = new WeakMap<Trial['candidates'], string>();

function idsOf(candidates: Trial['candidates']): string {
  if (!lists.has(candidates)) lists.set(candidates, candidates.map(({ id }) => id).join('>'));
  return lists.get(candidates)!;
}

function profileAmong(candidates: Trial['candidates'], votes: Votes): Profile {
  const known = profiles.get(votes);
  if (known?.ids === idsOf(candidates)) return known;
  const ballots = votes.total - votesFor(votes, '');
  const roots = candidates.map(({ id }) => Math.sqrt(votesFor(votes, id) / (ballots || 1)));
  profiles.set(votes, { ids: idsOf(candidates), ballots, roots });
  return profiles.get(votes)!;
}

/** Holds for ballots that are shared out unlike those before them. */
export function shareHolds(trial: Trial): Hold[] {
  const hold =
    swappedAgain(trial) ??
    (trial.refined ? undefined : (swappedSinceLastTime(trial) ?? unlikeTheRest(trial)));
  return hold ? [hold] : [];
}

/** Votes reported again that fall as they stand, and do not with two columns exchanged. */
function swappedAgain(trial: Trial): Hold | undefined {
  const again = trial.changes.flatMap(({ unit, old }) =>
    old ? { where: unit.id, was: votesOf(old), now: votesOf(unit) } : [],
  );
  for (const { where, was, now } of [...again, { where: 'the total', was: trial.was, now: trial.now }]) {
    if (excess(was, now) < LEAST_SWAP) continue;
    const { id: a } = trial.candidates.find(({ id }) => votesFor(now, id) < votesFor(was, id)) ?? {};
    const other = a && trial.candidates.find(({ id }) => excess(was, exchanged(now, a, id)) === 0);
    if (!other) continue;
    const moves = [a, other.id].map(
      (id) => `${nameIn(trial, id)} goes from ${figure(votesFor(was, id))} to ${figure(votesFor(now, id))}`,
    );
    return {
      kind: 'swapped',
      message: `Two columns look swapped in ${where}: ${moves.join(' and ')}. ${EITHER_WAY}`,
    };
  }
  return undefined;
}

function unlikeTheRest(trial: Trial): Hold | undefined {
  const { candidates, earlier, changes, was, now } = trial;
  const profileOf = (votes: Votes): Profile => profileAmong(candidates, votes);
  const isLarge = ({ ballots }: Profile): boolean => ballots >= LEAST_BALLOTS;
  const [rest, added] = [profileOf(was), profileOf(without(now, was))];
  if (rest.ballots < 5 * LEAST_BALLOTS || !isLarge(added)) return undefined;
  const peers = earlier.map((unit) => profileOf(votesOf(unit))).filter(isLarge);
  const fresh = changes.filter(({ old }) => !old);
  const alone = changes.length === 1 && fresh.length === 1;
  const suspects = [
    {
      where: alone ? fresh[0]!.unit.id : 'the new ballots',
      profile: added,
      strictness: 1,
      units: changes.map(({ unit }) => unit),
    },
    // Among many units, one is odd by chance.
    ...(alone || peers.length < fresh.length ? [] : fresh).map(({ unit }) => ({
      where: unit.id,
      profile: profileOf(votesOf(unit)),
      strictness: 1.3,
      units: [unit],
    })),
  ].filter(({ profile }) => isLarge(profile));

  const percent = ({ roots }: Profile, i: number): string => `${Math.round(100 * roots[i]! ** 2)}%`;
  const farthest = peers.reduce((most, peer) => Math.max(most, distance(peer, rest)), 0);
  for (const { where, profile, strictness, units } of suspects) {
    // A place that stood apart in the same way last time is only itself again.
    const then = profileOf(votesIn(units.map(({ id, past }) => ({ id, firstChoices: past?.firstChoices }))));
    const isKnown = isLarge(then) && units.every(({ past }) => past?.firstChoices);
    const against = (i: number): string =>
      `${candidates[i]!.name} has ${percent(profile, i)}, against ${percent(rest, i)} so far`;
    // A running total hides how much its parts differ.
    const pair = swappedPair(profile, rest, peers, ODD * (fresh.length > 0 ? strictness : 1.5));
    if (pair && !(isKnown && then.roots[pair[0]!]! < then.roots[pair[1]!]!))
      return {
        kind: 'swapped',
        message: `Two columns look swapped in ${where}: ${pair.map(against).join('; ')}.`,
      };
    if (isKnown && distance(profile, then) < WILD / 2) continue;
    const doubt = 1 / Math.sqrt(profile.ballots) + 0.15 / Math.sqrt(peers.length || 1);
    if (distance(profile, rest) > Math.max(WILD * strictness, farthest + 0.15) + doubt) {
      const gaps = profile.roots.map((root, i) => Math.abs(root ** 2 - rest.roots[i]! ** 2));
      const message = `The votes in ${where} are unlike the rest: ${against(gaps.indexOf(Math.max(...gaps)))}.`;
      return { kind: 'outlier', message };
    }
  }
  return undefined;
}

function distance(a: Profile, b: Profile): number {
  return a.roots.reduce((sum, root, i) => sum + Math.abs(root ** 2 - b.roots[i]! ** 2), 0) / 2;
}

/** Two candidates whose order is reversed beyond all that the other units show, and usual when exchanged. */
function swappedPair(
  unit: Profile,
  rest: Profile,
  peers: readonly Profile[],
  odd: number,
): number[] | undefined {
  let best: { pair: number[]; oddness: number } | undefined;
  for (let a = 0; a < rest.roots.length; a++) {
    for (let b = 0; b < rest.roots.length; b++) {
      const gap = ({ roots }: Profile): number => roots[a]! - roots[b]!;
      if (gap(rest) <= 0 || gap(unit) >= -0.05) continue;
      if (peers.some((peer) => gap(peer) < gap(unit) / 2)) continue;
      const squares = peers.reduce((sum, peer) => sum + (gap(peer) - gap(rest)) ** 2, 0);
      const between =
        (squares + PRIOR_UNITS * 2 * PRIOR_SPREAD ** 2) / (Math.max(0, peers.length - 1) + PRIOR_UNITS);
      const spread = Math.sqrt(between + 0.5 / unit.ballots);
      const oddness = (gap(rest) - gap(unit)) / spread;
      const usual = Math.abs(gap(rest) + gap(unit)) / spread < USUAL;
      if (usual && oddness > (best?.oddness ?? odd)) best = { pair: [a, b], oddness };
    }
  }
  return best?.pair;
}
