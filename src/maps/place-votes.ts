import { greatest, sum } from 'd3-array';
import {
  type Count,
  isFinished,
  type Tally,
  tallyTotal,
  type Unit,
  unitBallots,
  type UnitLabel,
  type UnitPast,
} from '../election/count.ts';
import { splitRanking } from '../election/ranking.ts';
import { placeKey } from '../election/spelling.ts';
import type { Tabulation } from '../election/tabulation.ts';
import { matchUnits } from '../past/match-units.ts';
import { contestsCalled, type PastElection } from '../past/past-election.ts';
import { type Place, placesOf } from '../past/place-name.ts';
import type { PastOptions } from '../past/with-past.ts';
import { pairThen } from '../election/swing.ts';
import { isNearlyWhole, isSamePair, pairCounts } from '../election/two-candidate.ts';

/** What stays the same all through a count. Lists go by the place's position. */
export interface PlaceList {
  /** The empty name holds the ballots that are not reported by place. */
  readonly names: readonly string[];
  readonly candidates: readonly string[];
  /** Each place's ballots in the earlier election, or 0 if it was not found there. */
  readonly pastBallots?: readonly number[];
  /** The candidate who also stood then, with their first choices and everybody's. */
  readonly returning?: {
    readonly id: string;
    /** Empty when last time's votes came with the count's own units. */
    readonly contest: string;
    readonly votes: readonly number[];
    readonly totals: readonly number[];
  };
}

type Column = ArrayLike<number>;

/** One moment's votes. Each column goes by the place's position. */
export interface PlaceVotes {
  /** Blanks included. */
  readonly ballots: Column;
  /** Expected and not yet counted. */
  readonly out: Column;
  /** Units that have not reported, whether or not their size is known. */
  readonly waiting: Column;
  /** A column for each of the list's candidates. */
  readonly first: readonly Column[];
  /** The last two of the ballots so far. `shown` counts the ballots that show which of them they prefer, if either. */
  readonly pair?: {
    readonly ids: readonly [string, string];
    readonly votes: readonly [Column, Column];
    readonly shown: Column;
    /** These are the two of the officials' two-candidate count, and not of the rounds. */
    readonly counted?: true;
    /** That count last time, in the places that it covers now. */
    readonly then?: readonly [Column, Column];
  };
  /** Still out, from places unknown. */
  readonly outElsewhere: number;
}

/** `public/places/:id.json`. */
export interface PublishedPlaces extends PlaceList, PlaceVotes {
  readonly format: 'places/1';
  readonly id: string;
  readonly counted: number;
  /** Changes when `public/maps/:id.json` does. Absent if there is none. */
  readonly map?: string;
}

export interface PlaceCounter {
  readonly list: PlaceList;
  /** For a moment of the same count, with the same units in the same order. */
  votesAt(moment: Count, tabulation: Tabulation): PlaceVotes;
}

/** With a `roster`, the places are its own under its names, and then any others. */
export function placeCounter(
  count: Count,
  past?: PastOptions & { election: PastElection },
  roster: readonly UnitLabel[] = [],
): PlaceCounter {
  const places = placesByRoster(count.units, roster);
  const candidates = count.candidates.filter(({ withdrawn }) => !withdrawn).map(({ id }) => id);
  const pastBallots = places.map(({ units }) => sum(units, ({ at }) => count.units[at]!.past?.ballots));
  const returning =
    past && count.past?.used ? returningIn(count, places, past) : strongestThen(count, places);
  const list = {
    names: places.map(({ name }) => name),
    candidates,
    ...(pastBallots.some(Boolean) && { pastBallots }),
    ...(returning && { returning }),
  };
  const firstsOf = sorter(candidates);
  const sorters = new Map<string, ReturnType<typeof sorter>>();

  function votesAt(moment: Count, tabulation: Tabulation): PlaceVotes {
    const column = (): Uint32Array => new Uint32Array(places.length);
    const [ballots, out, waiting, first] = [column(), column(), column(), candidates.map(column)];
    const ids = lastTwo(tabulation);
    const pair = ids && { ids, votes: [column(), column()] as const, shown: column() };
    if (ids && !sorters.has(String(ids))) sorters.set(String(ids), sorter(ids));
    const pairOf = sorters.get(String(ids));
    const isOpen = !isFinished(moment);
    let accounted = 0;
    places.forEach(({ units }, place) => {
      for (const { at } of units) {
        const unit = moment.units[at]!;
        const firsts = firstsOf(unit.rankings ?? unit.firstChoices ?? unit.rounds?.[0] ?? NO_VOTES);
        const counted = firsts.at(-1)!;
        ballots[place]! += counted;
        first.forEach((votes, candidate) => (votes[place]! += firsts[candidate]!));
        if (isOpen) out[place]! += Math.max(0, (unit.expectedBallots ?? 0) - counted);
        if (isOpen && counted === 0 && unit.expectedBallots !== 0) waiting[place]!++;
        const between = pair && counted > 0 && tallyBetween(unit, pair.ids);
        if (!between) continue;
        pair.votes.forEach((votes, side) => (votes[place]! += pairOf!(between)[side]!));
        pair.shown[place]! += counted;
      }
      accounted += ballots[place]! + out[place]!;
    });
    const outElsewhere =
      isOpen && moment.expectedBallots ? Math.max(0, moment.expectedBallots - accounted) : 0;
    const shown = countedPair(moment, places) ?? pair;
    return { ballots, out, waiting, first, ...(shown && { pair: shown }), outElsewhere };
  }
  return { list, votesAt };
}

/** A drop may spell a precinct its own way, or add a name or an area that the roster does not give. */
function placesByRoster(units: readonly UnitLabel[], roster: readonly UnitLabel[]): Place[] {
  const byId = new Map(roster.map((listed) => [listed.id, listed]));
  const labels = units.map((unit) => {
    const listed = byId.get(unit.id);
    const fields = ['precinct', 'area'] as const;
    return listed && fields.every((field) => !listed[field] || listed[field] === unit[field]) ? listed : unit;
  });
  return placesOf([...roster, ...labels])
    .map((place) => ({
      ...place,
      units: place.units.flatMap((unit) =>
        unit.at < roster.length ? [] : { ...unit, at: unit.at - roster.length },
      ),
    }))
    .filter(({ key, units }) => key || units.length > 0);
}

/** The largest two-candidate count, by place. Units that count another pair, or are set aside, do not show. */
function countedPair({ units }: Count, places: readonly Place[]): PlaceVotes['pair'] {
  const [largest] = pairCounts(units).counts;
  if (!largest) return undefined;
  const ids = largest.pair;
  const sound = new Map(largest.units.filter(isNearlyWhole).map((unit) => [unit as Unit, unit]));
  const column = (): Uint32Array => new Uint32Array(places.length);
  const [votes, then, shown] = [[column(), column()] as const, [column(), column()] as const, column()];
  places.forEach((place, row) => {
    const own = place.units.flatMap(({ at }) => sound.get(units[at]!) ?? []);
    const earlier = own.flatMap((unit) => {
      const tally = pairThen(unit);
      return tally && isSamePair(tally, unit.twoCandidate) ? [tally] : [];
    });
    shown[row] = sum(own, unitBallots);
    ids.forEach((id, side) => {
      votes[side]![row] = sum(own, ({ twoCandidate }) => twoCandidate[id]);
      if (earlier.length === own.length) then[side]![row] = sum(earlier, (tally) => tally[id]);
    });
  });
  return { ids, votes, shown, counted: true, ...(then.every((side) => side.some(Boolean)) && { then }) };
}

/** The candidate who had most first choices last time, where the units themselves say. */
function strongestThen({ units, candidates }: Count, places: readonly Place[]): PlaceList['returning'] {
  const votesThen = ({ id }: { id: string }): number => sum(units, ({ past }) => past?.firstChoices?.[id]);
  const strongest = greatest(
    candidates.filter(({ withdrawn }) => !withdrawn),
    votesThen,
  );
  if (!strongest || votesThen(strongest) === 0) return undefined;
  const added = (pick: (past: UnitPast) => number | undefined): number[] =>
    places.map((place) => sum(place.units, ({ at }) => pick(units[at]!.past ?? {})));
  return {
    id: strongest.id,
    contest: '',
    votes: added(({ firstChoices }) => firstChoices?.[strongest.id]),
    totals: added(({ firstChoices, valid }) => firstChoices && (valid ?? tallyTotal(firstChoices))),
  };
}

const NO_VOTES: Tally = {};

/** A tally's ballots by which of `ids` they rank highest, and then all of them. A tally is sorted only once. */
function sorter(ids: readonly string[]): (tally: Tally) => readonly number[] {
  const known = new WeakMap<Tally, number[]>();
  const positions = new Map<string, number>();
  const positionOf = (ranking: string): number => {
    if (!positions.has(ranking))
      positions.set(ranking, ids.indexOf(splitRanking(ranking).find((id) => ids.includes(id))!));
    return positions.get(ranking)!;
  };
  return (tally) => {
    let votes = known.get(tally);
    if (votes) return votes;
    known.set(tally, (votes = new Array<number>(ids.length + 1).fill(0)));
    for (const ranking in tally) {
      const position = positionOf(ranking);
      if (position >= 0) votes[position]! += tally[ranking]!;
      votes[ids.length]! += tally[ranking]!;
    }
    return votes;
  };
}

/** None while the rounds stop short for want of later choices, and none if they are the only two. */
function lastTwo({ rounds, unranked, ballots }: Tabulation): readonly [string, string] | undefined {
  if (unranked > 0 || ballots === 0 || Object.keys(rounds[0]!.tally).length < 3) return undefined;
  const [first, second] = Object.entries(rounds.at(-1)!.tally).sort((a, b) => b[1] - a[1]);
  return first && second && ([first[0], second[0]].sort() as [string, string]);
}

/** The unit's rankings, or its round between just these two. */
function tallyBetween({ rankings, rounds }: Unit, ids: readonly string[]): Tally | undefined {
  const isBetween = (round: Tally): boolean =>
    Object.entries(round).every(([id, votes]) => id === '' || votes === 0 || ids.includes(id));
  return rankings ?? rounds?.find(isBetween);
}

/** Of today's candidates whose whole name is in an earlier contest, the one who had most votes in these places. */
function returningIn(
  { units, candidates }: Count,
  places: readonly Place[],
  { election, contest: asked, matches: mends }: PastOptions & { election: PastElection },
): PlaceList['returning'] {
  const { matches } = matchUnits(units, election, mends);
  const earlier = places.map((place) => [
    ...new Set(place.units.flatMap(({ at }) => (matches[at]?.shares ? matches[at].earlier : []))),
  ]);
  const contests = asked === undefined ? election.contests : contestsCalled(election, asked);
  const found = contests.flatMap(({ name: contest, candidates: stood, rows }) =>
    candidates.flatMap(({ id, name, withdrawn, writeIn }) => {
      const column = stood.findIndex((other) => placeKey(other) === placeKey(name));
      if (column < 0 || withdrawn || writeIn) return [];
      const rowAt = new Map(rows.map((row) => [row[0]!, row.slice(2)]));
      const added = (pick: (row: number[]) => number): number[] =>
        earlier.map((some) => sum(some.map((at) => (rowAt.has(at) ? pick(rowAt.get(at)!) : 0))));
      return [{ id, contest, votes: added((row) => row[column]!), totals: added((row) => sum(row)) }];
    }),
  );
  return found.filter(({ votes }) => sum(votes) > 0).sort((a, b) => sum(b.votes) - sum(a.votes))[0];
}
