import { type Count, placeName, type Unit, unitBallots } from '../election/count.ts';
import type { Outstanding } from './calibrated/first-choices/outstanding.ts';
import type { Lot, StillOut } from './insight.ts';

const PLACES_SHOWN = 8;
/** Ballots of no unit that are more than this share of those out are never taken for rounding. */
const MOST_ROUNDING = 0.01;

/** A lot while it is being added up. */
interface Pool {
  readonly name: string | null;
  ballots: number;
  /** The units that have ballots outstanding. */
  units: number;
  ballotsIn: number;
}

/** The outstanding ballots by vote method and by place. Lots that are wholly counted are left out, and the nameless one is last. */
export function stillOut(count: Count, outstanding: Outstanding): Omit<StillOut, 'need'> {
  const ballotsIn = count.units.map(unitBallots);
  // Each unit's estimate is a whole number, so they may miss their total by a ballot each.
  const rounding = Math.min(count.units.length, MOST_ROUNDING * outstanding.ballots);
  const unplaced = outstanding.unplaced > rounding ? Math.round(outstanding.unplaced) : 0;

  function poolsBy(nameOf: (unit: Unit) => string | undefined): Pool[] {
    const nameless: Pool = { name: null, ballots: unplaced, units: 0, ballotsIn: 0 };
    const pools = new Map<string | null, Pool>([[null, nameless]]);
    count.units.forEach((unit, index) => {
      const name = nameOf(unit) || null;
      const pool = pools.get(name) ?? { name, ballots: 0, units: 0, ballotsIn: 0 };
      pools.set(name, pool);
      pool.ballots += outstanding.byUnit[index]!;
      pool.units += Number(outstanding.byUnit[index]! > 0);
      pool.ballotsIn += ballotsIn[index]!;
    });
    return [...pools.values()]
      .filter(({ ballots }) => ballots > 0)
      .sort((a, b) => Number(a.name === null) - Number(b.name === null) || b.ballots - a.ballots);
  }

  const places = poolsBy(placeName);
  const others = places.slice(PLACES_SHOWN).filter(({ name }) => name !== null);
  return {
    ballots: Math.round(outstanding.ballots),
    byGroup: poolsBy((unit) => unit.group).map(lotOf),
    byPlace: places.filter(({ name }, at) => at < PLACES_SHOWN || name === null).map(lotOf),
    ...(others.length > 0 && { otherPlaces: lotOf(merged(others)) }),
  };
}

function merged(pools: readonly Pool[]): Pool {
  const total = (field: 'ballots' | 'units' | 'ballotsIn'): number =>
    pools.reduce((sum, pool) => sum + pool[field], 0);
  return { name: null, ballots: total('ballots'), units: total('units'), ballotsIn: total('ballotsIn') };
}

function lotOf({ name, ballots, units, ballotsIn }: Pool): Lot {
  return { name, ballots, units, counted: ballotsIn / (ballotsIn + ballots) };
}
