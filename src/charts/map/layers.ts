import type { PlaceList, PlaceVotes } from '../../maps/place-votes.ts';
import { MAP_WORDS, type MapView } from '../../words/map-words.ts';
import type { Caption, Words } from '../../words/words.ts';
import { type Field, OTHERS_COLOR } from '../field.ts';

/** The places' votes at one moment. */
export interface ByPlace {
  readonly list: PlaceList;
  readonly votes: PlaceVotes;
}

/** Positions in the list of places. */
export type Rows = readonly number[];

/** An entry of the legend. One that is `shaded` comes in all the strengths. */
export interface Key {
  readonly label: string;
  readonly color: string;
  readonly shaded?: boolean;
}

export interface Paint {
  readonly key: Key;
  readonly strength: number;
}

/** One view of the map. */
export interface Layer {
  readonly caption: Caption;
  /** In the legend's order. */
  readonly keys: readonly Key[];
  readonly steps: string;
  paint(rows: Rows): Paint;
  /** A region's figures, in words. */
  describe(rows: Rows): string[];
}

type Steps = readonly [middle: number, high: number];

/** The opacities of a colour over the paper. */
export const STRENGTHS = [0.4, 0.7, 1] as const;
/** In points or percent. They are fixed, so that a shade means the same at every moment. */
const LEAD: Steps = [10, 25];
const OUT: Steps = [25, 75];
const SHARE_CHANGE: Steps = [5, 15];
const SWING: Steps = [3, 8];
const TURNOUT_CHANGE: Steps = [10, 25];
const EMPTY_COLOR = 'var(--map-empty)';
const MOST_DESCRIBED = 3;

export function sumAt(column: ArrayLike<number>, rows: Rows): number {
  let total = 0;
  for (const row of rows) total += column[row]!;
  return total;
}

const plain = (key: Key): Paint => ({ key, strength: 1 });

function shade(key: Key, part: number, whole: number, steps: Steps): Paint {
  return { key, strength: STRENGTHS[steps.filter((step) => 100 * part >= step * whole).length]! };
}

/** The views that have something to show. `mapped` are the places that the map draws. */
export function viewsOf({ list, votes }: ByPlace, mapped: Rows): MapView[] {
  const has = (column?: ArrayLike<number>): boolean => Boolean(column && sumAt(column, mapped) > 0);
  const offered: Record<MapView, boolean> = {
    first: true,
    pair: has(votes.pair?.shown),
    out: has(votes.out) || has(votes.waiting),
    change: has(votes.pair?.then?.[0]) || has(list.returning?.totals) || has(list.pastBallots),
  };
  return (Object.keys(offered) as MapView[]).filter((view) => offered[view]);
}

export function layerOf(view: MapView, places: ByPlace, field: Field, words: Words): Layer {
  const { list, votes } = places;
  const text = MAP_WORDS[words.edition];
  if (view === 'out') return outLayer(votes, words);
  if (view === 'change')
    return votes.pair?.then ? swingLayer(votes, field, words) : changeLayer(places, field, words);
  const pair = view === 'pair' ? votes.pair : undefined;
  const [ids, columns] = pair ? [pair.ids, pair.votes] : [list.candidates, votes.first];
  const names = ids.map((id) => field.get(id).short);
  // Those whom the page folds into "others" are folded here too, unless there is only one.
  const folded = pair ? [] : ids.filter((id) => field.contenders?.includes(id) === false);
  const others = { label: words.others(folded.length), color: OTHERS_COLOR, shaded: true };
  const own = ids.map((id, at): Key =>
    folded.length > 1 && folded.includes(id)
      ? others
      : { label: names[at]!, color: field.get(id).color, shaded: true },
  );
  const tie = {
    label: text.keys.tie,
    color: own.includes(others) || pair?.counted ? 'var(--ink)' : OTHERS_COLOR,
  };
  const empty = { label: text.keys.noVotes, color: EMPTY_COLOR };
  const unknown = { label: text.keys.notShown, color: pair?.counted ? OTHERS_COLOR : 'var(--rule)' };
  // Some of a precinct's ballots are no sample of the rest, so the last two are shown only where all tell.
  const tallyOf = (rows: Rows): number[] =>
    pair && sumAt(pair.shown, rows) < sumAt(votes.ballots, rows)
      ? []
      : columns.map((column) => sumAt(column, rows));
  const isCounting = Array.prototype.some.call(votes.out, Boolean);
  return {
    caption: pair ? text[pair.counted ? 'countedPair' : 'pair'](names[0]!, names[1]!) : text.first,
    keys: [...own.filter((key) => key !== others), others, tie, unknown, empty],
    steps: `${text.leadSteps(...LEAD)}${isCounting ? ` ${text.early}` : ''}`,
    paint(rows): Paint {
      let [leader, most, next, total] = [0, 0, 0, 0];
      tallyOf(rows).forEach((some, at) => {
        total += some;
        next = Math.max(next, Math.min(some, most));
        if (some > most) [leader, most] = [at, some];
      });
      const counted = sumAt(votes.ballots, rows);
      if (total === 0) return plain(pair && counted > 0 ? unknown : empty);
      if (most === next) return plain(tie);
      // A wide lead among a few first ballots would look like a stronghold.
      return shade(own[leader]!, sumAt(votes.out, rows) > counted ? 0 : most - next, total, LEAD);
    },
    describe(rows): string[] {
      const tally = tallyOf(rows);
      const total = tally.reduce((sum, some) => sum + some, 0);
      const shares = [...tally.entries()]
        .filter(([, some]) => some > 0)
        .sort((a, b) => b[1] - a[1])
        .slice(0, MOST_DESCRIBED)
        .map(([at, some]) => `${names[at]} ${words.percent(some / total)}`);
      return [...shares, ...progressOf(votes, rows, words)];
    },
  };
}

function progressOf({ ballots, out, waiting }: PlaceVotes, rows: Rows, words: Words): string[] {
  const text = MAP_WORDS[words.edition];
  const left = sumAt(out, rows);
  const rest = left > 0 ? [text.stillOut(left)] : sumAt(waiting, rows) > 0 ? [text.notReported] : [];
  return [text.counted(sumAt(ballots, rows)), ...rest];
}

function outLayer(votes: PlaceVotes, words: Words): Layer {
  const text = MAP_WORDS[words.edition];
  const out = { label: text.keys.out, color: 'var(--ink-soft)', shaded: true };
  const unknown = { label: text.keys.notShown, color: 'var(--accent)' };
  const allIn = { label: text.keys.allIn, color: EMPTY_COLOR };
  return {
    caption: text.out,
    keys: [out, unknown, allIn],
    steps: text.percentSteps(...OUT),
    paint(rows): Paint {
      const [left, counted] = [sumAt(votes.out, rows), sumAt(votes.ballots, rows)];
      if (left > 0) return shade(out, left, left + counted, OUT);
      if (sumAt(votes.waiting, rows) === 0) return plain(allIn);
      return plain(counted === 0 ? out : unknown);
    },
    describe: (rows) => progressOf(votes, rows, words),
  };
}

/** The two-candidate count, against the same places' last time. */
function swingLayer(votes: PlaceVotes, field: Field, words: Words): Layer {
  const text = MAP_WORDS[words.edition];
  const { ids, votes: now, then, shown } = votes.pair!;
  const names = ids.map((id) => field.get(id).short);
  const toward = ids.map((id, side) => ({
    label: text.toward(names[side]!),
    color: field.get(id).color,
    shaded: true,
  }));
  const same = { label: text.keys.same, color: 'var(--rule)' };
  const apart = { label: text.keys.notCompared, color: EMPTY_COLOR };
  /** To the first of the two, from 0 to 1. */
  function swingAt(rows: Rows): number | undefined {
    const isCompared = (row: number): boolean =>
      shown[row] === votes.ballots[row] && then![0][row]! + then![1][row]! > 0;
    const share = ([one, other]: typeof now): number =>
      sumAt(one, rows) / (sumAt(one, rows) + sumAt(other, rows));
    return rows.length > 0 && rows.every(isCompared) ? share(now) - share(then!) : undefined;
  }
  return {
    caption: text.swing(names[0]!, names[1]!),
    keys: [...toward, same, apart],
    steps: text.changeSteps(...SWING),
    paint(rows): Paint {
      const swing = swingAt(rows);
      if (swing === undefined) return plain(apart);
      return swing === 0 ? plain(same) : shade(toward[Number(swing < 0)]!, Math.abs(swing), 1, SWING);
    },
    describe(rows): string[] {
      const swing = swingAt(rows);
      const said =
        swing === undefined
          ? apart.label
          : swing === 0
            ? same.label
            : text.swung(names[Number(swing < 0)]!, 100 * Math.abs(swing));
      return [said, ...progressOf(votes, rows, words)];
    },
  };
}

/** A returning candidate's share of first choices, or else the ballots cast. */
function changeLayer({ list, votes }: ByPlace, field: Field, words: Words): Layer {
  const text = MAP_WORDS[words.edition];
  const { returning, pastBallots = [] } = list;
  const entrant = returning && field.get(returning.id);
  const up = { label: text.keys.up, color: entrant?.color ?? 'var(--accent)', shaded: true };
  const down = { label: text.keys.down, color: 'var(--ink-soft)', shaded: true };
  const same = { label: text.keys.same, color: 'var(--rule)' };
  const apart = { label: text.keys.notCompared, color: EMPTY_COLOR };
  function compare(rows: Rows): [then: number, now: number] | undefined {
    const known = returning?.totals ?? pastBallots;
    const ranked = votes.first.reduce((sum, column) => sum + sumAt(column, rows), 0);
    if (ranked === 0 || rows.some((row) => !known[row] || votes.out[row]! + votes.waiting[row]! > 0)) return;
    if (!returning) return [sumAt(pastBallots, rows), sumAt(votes.ballots, rows)];
    const own = votes.first[list.candidates.indexOf(returning.id)]!;
    return [sumAt(returning.votes, rows) / sumAt(returning.totals, rows), sumAt(own, rows) / ranked];
  }
  return {
    caption: returning ? text.share(entrant!.short, returning.contest) : text.turnout,
    keys: [up, down, same, apart],
    steps: returning ? text.changeSteps(...SHARE_CHANGE) : text.percentSteps(...TURNOUT_CHANGE),
    paint(rows): Paint {
      const compared = compare(rows);
      if (!compared) return plain(apart);
      const [then, now] = compared;
      if (then === now) return plain(same);
      const [key, size] = [now > then ? up : down, Math.abs(now - then)];
      return returning ? shade(key, size, 1, SHARE_CHANGE) : shade(key, size, then, TURNOUT_CHANGE);
    },
    describe(rows): string[] {
      const [then, now] =
        compare(rows)?.map((value) => (returning ? words.percent : words.integer)(value)) ?? [];
      return [then && now ? text.thenAndNow(then, now) : apart.label, ...progressOf(votes, rows, words)];
    },
  };
}
