import { group, rollup } from 'd3-array';
import { isMajor } from '../../../election/party.ts';
import type { MatchedConstants } from '../constants.ts';
import { addScaled, sum } from '../matrix.ts';
import { type CarriedOver, carryOver, ownVariance, sharedMethodVariance, variability } from './carry-over.ts';
import { usualExpectation } from './expectation.ts';
import { looksSwapped, type Matched, ON_THE_DAY } from './matched.ts';

/** A change in the root of a party's share, beyond what was expected of it. */
export interface Swing {
  readonly swing: number;
  readonly variance: number;
}

/** What one race's count tells the others. It is small, and is plain JSON. */
export interface SwingSeen {
  readonly region?: string;
  /** By party. With nothing counted, or figures that look swapped, they have no entry but their key. */
  readonly parties: readonly PartySeen[];
}

interface PartySeen {
  readonly key: string;
  readonly whole?: Swing & { readonly exposure: readonly (readonly [method: string, part: number])[] };
  /** Against the day's polling places. `done` is the share of the method's ballots that is counted. */
  readonly methods?: readonly (Swing & { readonly method: string; readonly done: number })[];
}

/** What the other races say of one race's parties, by their keys. */
export type Elsewhere = Readonly<Record<string, PartyElsewhere>>;

export interface PartyElsewhere extends Swing {
  /** The part of `variance` that belongs to the race's region alone. */
  readonly regional: number;
  /** By vote method: its swing against the day's, and how much of that `swing` has had to assume. */
  readonly methods: readonly (Swing & { readonly method: string; readonly exposure: number })[];
}

/** A race that stands this many errors from the rest counts for half, and one twice as far for hardly anything. */
const OUTLYING = 2.5;

/** The whole race's shares if the outstanding ballots have these. */
export function wholeShares({ counted, ahead }: Matched, outstanding: Float64Array): Float64Array {
  const ballots = sum(counted.map((part) => part.ballots));
  const whole = outstanding.map((share) => share * ahead);
  for (const part of counted) addScaled(whole, ((1 - ahead) * part.ballots) / ballots, part.shares);
  return whole;
}

export function seenIn(
  matched: Matched,
  region: string | undefined,
  constants: MatchedConstants,
  carried: CarriedOver = carryOver(matched, constants.swing),
): SwingSeen {
  const { candidates, counted, ahead } = matched;
  const usual = usualExpectation(matched, constants.expectation);
  const factors = variability(matched, constants.swing);
  const swings = wholeShares(matched, carried.shares).map((share, i) => Math.sqrt(share) - usual.roots[i]!);
  const variances = usual.variances.map(
    (own, i) => own + ahead ** 2 * (factors[i]! * carried.apart + carried.chance),
  );
  // An independent's surge takes from every party, and says nothing of them elsewhere.
  const surge = sum(candidates.map(({ key }, i) => (key ? 0 : swings[i]! ** 2)));
  const exposure = [...carried.exposure].map(([method, part]) => [method, ahead * part] as const);
  const methods = methodSwings(matched, constants);
  const isSilent = counted.length === 0 || looksSwapped(matched);
  const parties = candidates.flatMap(({ key }, i): PartySeen | [] => {
    if (!key) return [];
    if (isSilent) return { key };
    return {
      key,
      whole: { swing: swings[i]!, variance: variances[i]! + surge, exposure },
      methods: methods.map(({ swings: own, variance, ...rest }) => ({
        ...rest,
        swing: own[i]!,
        variance: variance * factors[i]!,
      })),
    };
  });
  return { ...(region && { region }), parties };
}

function methodSwings(
  { counted, outstanding, guess }: Matched,
  { swing: constants }: MatchedConstants,
): { method: string; done: number; swings: Float64Array; variance: number }[] {
  const means = rollup(
    counted,
    (parts) => {
      const weights = parts.map(
        (part) => 1 / (ownVariance(part, constants) + constants.chance / (4 * part.ballots)),
      );
      const change = new Float64Array(guess.length);
      parts.forEach(({ shares, expected }, at) => {
        addScaled(change, weights[at]! / sum(weights), shares);
        addScaled(change, -weights[at]! / sum(weights), expected);
      });
      return {
        change,
        variance: constants.method + 1 / sum(weights),
        ballots: sum(parts.map(({ ballots }) => ballots)),
      };
    },
    ({ methods }) => methods[0]![0],
  );
  const day = means.get(ON_THE_DAY);
  if (!day) return [];
  return [...means].flatMap(([method, { change, variance, ballots }]) => {
    if (method === ON_THE_DAY) return [];
    const left = sum(outstanding.map((part) => (part.methods[0]![0] === method ? part.ballots : 0)));
    const swings = change.map((own, i) => (own - day.change[i]!) / (2 * Math.sqrt(guess[i]!)));
    return { method, done: ballots / (ballots + left), swings, variance: variance + day.variance };
  });
}

/** For each race, what all the others have seen. A race's own votes are left out, so that none counts twice. */
export function poolSwings(
  races: readonly (SwingSeen | undefined)[],
  constants: MatchedConstants,
): (race: number) => Elsewhere | undefined {
  const reports = group(
    races.flatMap(
      (seen, race) =>
        seen?.parties.flatMap((party) => (party.whole ? { ...party, race, region: seen.region } : [])) ?? [],
    ),
    ({ key }) => key,
  );
  return (race) => {
    const seen = races[race];
    const known = (seen?.parties ?? []).flatMap(({ key }) => {
      const others = reports.get(key)?.filter((report) => report.race !== race) ?? [];
      return others.length > 0 ? [[key, pooled(key, others, seen!.region, constants)] as const] : [];
    });
    return known.length > 0 ? Object.fromEntries(known) : undefined;
  };
}

/** A party of which nothing is seen elsewhere. */
export function unseen(key: string, { shared }: MatchedConstants): PartyElsewhere {
  const [everywhere, regional] = isMajor(key)
    ? [shared.major, shared.majorRegion]
    : [shared.minor, shared.minorRegion];
  return { swing: 0, variance: everywhere + regional, regional, methods: [] };
}

type Report = PartySeen & { readonly region: string | undefined };

/** A party's swing is one for all races, plus one for each region, plus each race's own. */
function pooled(
  key: string,
  reports: readonly Report[],
  region: string | undefined,
  constants: MatchedConstants,
): PartyElsewhere {
  const methods = pooledMethods(reports);
  const { variance: both, regional } = unseen(key, constants);
  const ofMethod = new Map(methods.map((own) => [own.method, own]));
  const exposures = new Map<string, number>();
  const estimates = reports.map(({ whole, region: own }) => {
    let { swing } = whole!;
    for (const [method, part] of whole!.exposure) {
      swing += part * (ofMethod.get(method)?.swing ?? 0);
      exposures.set(method, (exposures.get(method) ?? 0) + part / whole!.variance);
    }
    return { swing, variance: whole!.variance, region: own };
  });
  const precision = 1 / meanOf(estimates).variance;
  const regions = rollup(
    steadied(estimates, both - regional, regional),
    meanOf,
    (estimate) => estimate.region,
  );
  const apart = [...regions]
    .filter(([name]) => name !== region)
    .map(([, mean]) => ({ ...mean, variance: mean.variance + regional }));
  const wider = meanOf([{ swing: 0, variance: both - regional }, ...apart]);
  const before = wider.variance + regional;
  const { swing, variance } = meanOf([
    { swing: wider.swing, variance: before },
    ...(regions.has(region) ? [regions.get(region)!] : []),
  ]);
  return {
    ...rounded({ swing, variance }),
    regional: twoFigures((variance * regional) / before),
    methods: [...exposures.keys()].sort().map((method) => ({
      method,
      ...rounded(ofMethod.get(method) ?? { swing: 0, variance: sharedMethodVariance(method) }),
      exposure: Math.round(50 * (1 - variance / both) * (exposures.get(method)! / precision)) / 50 + 0,
    })),
  };
}

const twoFigures = (value: number): number => Number(value.toPrecision(2));

/** To about a twentieth of a point, so that one more booth somewhere does not redo every race's forecast. */
function rounded({ swing, variance }: Swing): Swing {
  return { swing: Math.round(swing * 2000) / 2000 + 0, variance: twoFigures(variance) };
}

/** The first of a method's ballots may be unlike the rest in every race, so no number of races settles its swing. */
function pooledMethods(reports: readonly Report[]): (Swing & { method: string })[] {
  return [
    ...group(
      reports.flatMap(({ methods = [] }) => methods),
      ({ method }) => method,
    ),
  ].map(([method, own]) => {
    const prior = sharedMethodVariance(method);
    const mean = meanOf(steadied(own, prior, 0));
    const left = 1 - sum(own.map(({ done }) => done)) / own.length;
    return {
      method,
      ...meanOf([
        { swing: 0, variance: prior },
        { ...mean, variance: mean.variance + prior * left },
      ]),
    };
  });
}

/**
 * Distrusts those that stand far from the rest, or from no swing while there are few. Such a swing is one race's
 * own upheaval, or two columns exchanged. `prior` is the variance of their mean, and `between` more of each about it.
 */
function steadied<T extends Swing>(estimates: readonly T[], prior: number, between: number): T[] {
  const none = { swing: 0, variance: prior };
  let [centre, variances] = [none, [0]];
  for (let step = 0; step < 3; step++) {
    const { swing: middle, variance: doubt } = centre;
    variances = estimates.map(
      ({ swing, variance }) =>
        variance * (1 + ((swing - middle) ** 2 / (variance + between + doubt) / OUTLYING ** 2) ** 2),
    );
    centre = meanOf([
      none,
      ...estimates.map(({ swing }, i) => ({ swing, variance: variances[i]! + between })),
    ]);
  }
  return estimates.map((estimate, i) => ({ ...estimate, variance: variances[i]! }));
}

/** By precision. */
function meanOf(estimates: readonly Swing[]): Swing {
  let [precision, total] = [0, 0];
  for (const { swing, variance } of estimates) {
    precision += 1 / variance;
    total += swing / variance;
  }
  return { swing: total / precision, variance: 1 / precision };
}
