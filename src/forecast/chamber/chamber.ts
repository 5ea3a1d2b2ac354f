import { greatest, range, rollups, sum } from 'd3-array';
import { type ChamberSetup, sizeOf } from '../../election/chamber.ts';
import { DRAWS, drawSeats, type OpenSeat, openSeat } from './draws.ts';
import { type Holder, type Holders, holdersOf } from './holders.ts';
import type { BlocOutlook, ChamberForecast, ChanceRange, Seat, SeatOutlook } from './types.ts';

/** The chance from which a race's page says that a candidate is likely to win. */
const LIKELY = 0.7;
/** A chance above this is 1, but for the error of the engine's sums. */
const CERTAIN = 1 - 1e-9;
/** What an 80% interval leaves out at each end. */
const TAIL = 0.1;
/** A chamber is told as a contest of two, even before either has a seat. */
const LEAST_NAMED = 2;

/** A seat with its candidates put under their holders, which are given by position. */
interface Placed {
  /** The holders that can still take it. */
  readonly possible: readonly number[];
  /** Absent if it has one possible holder, or no forecast. */
  readonly open?: OpenSeat;
  readonly leader?: number;
  readonly outlook: SeatOutlook;
}

/** What some holders have between them. */
interface Holding {
  /** The seats that they cannot lose, and the most that they can reach. */
  readonly floor: number;
  readonly ceiling: number;
  /** The seats with no forecast that they could take. */
  readonly notForecast: number;
  /** Their seats in each draw, without those. */
  readonly seats: Uint16Array;
}

/** Each bloc's seats and its chance of a majority. A seat with no forecast is given to nobody. */
export function forecastChamber(setup: ChamberSetup, seats: readonly Seat[], seed = 1): ChamberForecast {
  const { size, majority } = sizeOf(setup, seats.length);
  const holders = holdersOf(setup, seats);
  const placed = seats.map((seat) => place(seat, holders));
  const open = placed.flatMap((seat) => seat.open ?? []);
  const won = drawSeats(open, holders.all.length, seed);
  const holdings = holders.all.map((_, holder) => holdingOf([holder], holders, placed, won));
  const rows = rowsOf(holders.all, holdings, placed);

  const blocs = rows.map(({ holder, members }): BlocOutlook => {
    const holding = members.length === 1 ? holdings[members[0]!]! : holdingOf(members, holders, placed, won);
    const own = placed.filter(({ outlook }) => members.includes(outlook.bloc!));
    return {
      ...holder,
      called: own.filter(isCalled).length,
      likely: own.filter(({ outlook }) => outlook.state === 'likely').length,
      leading: placed.filter((seat) => !isCalled(seat) && members.includes(seat.leader!)).length,
      notForecast: holding.notForecast,
      ...spreadOf(holding),
      ...(canGovern(holder) && { majority: majorityChance(holding, majority) }),
    };
  });
  return {
    format: 'chamber/1',
    id: setup.id,
    title: setup.title,
    size,
    majority,
    notUp: size - seats.length,
    called: placed.filter(isCalled).length,
    notForecast: placed.filter(isNotForecast).length,
    blocs,
    noMajority: noMajorityChance(holders.all, holdings, placed, { size, majority }),
    seats: placed.map(({ outlook }) =>
      outlook.bloc === undefined
        ? outlook
        : { ...outlook, bloc: rows.findIndex(({ members }) => members.includes(outlook.bloc!)) },
    ),
    assumed: open.filter(({ isAssumed }) => isAssumed).length,
    draws: DRAWS,
  };
}

const isCalled = ({ outlook: { state } }: Placed): boolean => state === 'called' || state === 'certified';
const isNotForecast = ({ outlook }: Placed): boolean => outlook.state === 'not-forecast';
const canGovern = ({ kind }: Holder): boolean => kind === 'bloc' || kind === 'party';

function place(seat: Seat, holders: Holders): Placed {
  const { id: race, contest, called, certified, forecast } = seat;
  const ended = seat.final && { final: true as const };
  if (called) {
    const [bloc, state] = [holders.of(called.party), certified ? 'certified' : 'called'] as const;
    return { possible: [bloc], outlook: { race, contest, state, bloc, candidate: called.name, ...ended } };
  }
  const ahead = seat.candidates.find(({ id }) => id === seat.leader || seat.candidates.length === 1);
  const leader = ahead && holders.of(ahead.party);
  // A candidate with no opponent needs no forecast.
  const win = forecast?.win ?? (seat.candidates.length === 1 ? { [seat.candidates[0]!.id]: 1 } : undefined);
  const candidates = seat.candidates.filter(({ id }) => !forecast?.final || forecast.win[id]! > 1 - CERTAIN);
  const possible = [...new Set(candidates.map(({ party }) => holders.of(party)))];
  if (!win) return { possible, leader, outlook: { race, contest, state: 'not-forecast' } };

  const chances = rollups(
    candidates,
    (own) => sum(own, ({ id }) => win[id]),
    ({ party }) => holders.of(party),
  );
  const [bloc, chance] = greatest(chances, ([, total]) => total)!;
  const likeliest = greatest(
    candidates.filter(({ party }) => holders.of(party) === bloc),
    ({ id }) => win[id],
  )!;
  const isOpen = possible.length > 1;
  return {
    possible,
    leader,
    ...(isOpen && { open: openSeat({ ...seat, candidates }, forecast!, holders.of) }),
    outlook: {
      race,
      contest,
      state: chance >= LIKELY ? 'likely' : 'in-doubt',
      bloc,
      candidate: likeliest.name,
      chance: isOpen ? uncertain(chance) : 1,
      ...ended,
    },
  };
}

function holdingOf(
  members: readonly number[],
  { all }: Holders,
  placed: readonly Placed[],
  won: readonly Uint16Array[],
): Holding {
  const isMember = (holder: number): boolean => members.includes(holder);
  const notUp = sum(members, (holder) => all[holder]!.notUp);
  // A race may be set up before its candidates are known, and anyone may take it.
  const standing = placed.filter(({ possible }) => possible.length === 0 || possible.some(isMember));
  const sure = standing.filter((seat) => !seat.open && !isNotForecast(seat)).length;
  const seats = new Uint16Array(DRAWS).fill(notUp + sure);
  for (const holder of members) for (let draw = 0; draw < DRAWS; draw++) seats[draw]! += won[holder]![draw]!;
  return {
    floor: notUp + sure,
    ceiling: notUp + standing.length,
    notForecast: standing.filter(isNotForecast).length,
    seats,
  };
}

function spreadOf({
  seats,
  notForecast,
}: Holding): Pick<BlocOutlook, 'distribution' | 'median' | 'interval'> {
  const sorted = seats.toSorted();
  const from = sorted[0]!;
  const counts = new Uint32Array(sorted.at(-1)! - from + 1);
  for (const count of sorted) counts[count - from]!++;
  return {
    distribution: { from, chances: Array.from(counts, (count) => count / DRAWS) },
    median: sorted[DRAWS / 2 - 1]!,
    interval: [sorted[TAIL * DRAWS]!, sorted[(1 - TAIL) * DRAWS - 1]! + notForecast],
  };
}

function totalOf(seats: Uint16Array): number {
  let total = 0;
  for (let draw = 0; draw < DRAWS; draw++) total += seats[draw]!;
  return total;
}

/** The holders that get a line each, the largest first. The parties that expect no seat share the last. */
function rowsOf(
  holders: readonly Holder[],
  holdings: readonly Holding[],
  placed: readonly Placed[],
): { holder: Holder; members: number[] }[] {
  const means = holdings.map(({ seats }) => totalOf(seats) / DRAWS);
  const ordered = range(holders.length).sort(
    (a, b) =>
      Number(canGovern(holders[b]!)) - Number(canGovern(holders[a]!)) ||
      means[b]! - means[a]! ||
      Number(holders[b]!.kind === 'bloc') - Number(holders[a]!.kind === 'bloc') ||
      holdings[b]!.ceiling - holdings[a]!.ceiling,
  );
  const standing = ordered.filter(
    (holder) => holdings[holder]!.ceiling > 0 || holders[holder]!.kind === 'bloc',
  );
  const named = standing.filter(
    (holder, rank) =>
      rank < LEAST_NAMED ||
      holders[holder]!.kind === 'bloc' ||
      means[holder]! >= 0.5 ||
      placed.some(({ outlook }) => outlook.bloc === holder),
  );
  const rest = standing.filter((holder) => !named.includes(holder));
  const others: Holder = { kind: 'others', name: 'Others', notUp: 0 };
  return [
    ...named.map((holder) => ({ holder: holders[holder]!, members: [holder] })),
    ...(rest.length > 0 ? [{ holder: others, members: rest }] : []),
  ];
}

/** To four places, and short of 0 and 1: what no draw did may still happen. */
function uncertain(chance: number): number {
  return Math.min(0.9999, Math.max(0.0001, Math.floor(chance * 1e4 + 1e-9) / 1e4));
}

function shareOfDraws(holds: (draw: number) => boolean): number {
  let count = 0;
  for (let draw = 0; draw < DRAWS; draw++) if (holds(draw)) count++;
  return uncertain(count / DRAWS);
}

function majorityChance({ floor, ceiling, notForecast, seats }: Holding, majority: number): ChanceRange {
  if (floor >= majority) return [1, 1];
  if (ceiling < majority) return [0, 0];
  const reaching = (needed: number): number => shareOfDraws((draw) => seats[draw]! >= needed);
  return [reaching(majority), reaching(majority - notForecast)];
}

function noMajorityChance(
  holders: readonly Holder[],
  holdings: readonly Holding[],
  placed: readonly Placed[],
  { size, majority }: Pick<ChamberForecast, 'size' | 'majority'>,
): ChanceRange {
  const rivals = holdings.filter(({ ceiling }, at) => canGovern(holders[at]!) && ceiling >= majority);
  if (rivals.length === 0 && placed.every(({ possible }) => possible.length > 0)) return [1, 1];
  // Two parties that share an odd number of seats cannot both fall short.
  const room = sum(holdings, (holding) => (rivals.includes(holding) ? majority - 1 : holding.ceiling));
  if (room < size || rivals.some(({ floor }) => floor >= majority)) return [0, 0];
  return [
    shareOfDraws((draw) => rivals.every(({ seats, notForecast }) => seats[draw]! + notForecast < majority)),
    shareOfDraws((draw) => rivals.every(({ seats }) => seats[draw]! < majority)),
  ];
}
