import type { Family } from '../../election/party.ts';

// docs/reference/model.md gives the equations, under these names. Variances are in units of one ballot's.

/** How much a contest's units differ. */
export interface SpreadConstants {
  /** The medians of the `Terrain`s. */
  readonly neighbours: number;
  readonly reach: number;
  readonly precinct: number;
  readonly group: number;
  /** The standard deviation of their logarithms between contests. */
  readonly variety: number;
  /** The power of the number of precincts by which `neighbours` grows. */
  readonly growth: number;
  /** How much a break in the precincts' names parts two neighbours. */
  readonly nameBreak: number;
  /** The prior variances of two regressors' effects, as multiples of a precinct's variance. */
  readonly precinctSize: number;
  readonly groupShare: number;
  /** How many units the multinomial covariance is worth against the one that the units show. */
  readonly multinomialWeight: number;
}

/** From the kriging's variance to the real error. */
export interface ErrorConstants {
  /** Factors on it: along the differences seen so far, and between the leading two. */
  readonly learnt: number;
  readonly rivals: number;
  /** How strongly uncertain shares are drawn together. */
  readonly levelling: number;
}

/** How late ballots differ from early ones. */
export interface DriftConstants {
  /** The variance between kinds of ballot: always, until late ballots are in, and as a part of that seen between releases. */
  readonly kinds: number;
  readonly night: number;
  readonly between: number;
  /** How many times that variance the late ballots' level wanders over a whole count. */
  readonly wander: number;
  /** The variance of the last ballots, which no trend foretells. */
  readonly dregs: number;
  /** How far the ballots left after election night lean back toward a large first release. */
  readonly rebound: number;
}

/** What a baseline does, if it tells anything. Both are multiples of the variance between places. */
export interface BaselineConstants {
  readonly effect: number;
  readonly leftOver: number;
}

/** Where ballots go when no rankings are published. */
export interface TransferConstants {
  /** The power of their first choices by which candidates attract transfers. */
  readonly strength: number;
  /** How fast that pull falls with the distance between two candidates' voters (see `Kinship`). */
  readonly likeness: number;
  /** The odds that a ballot continues, were all first choices for candidates who remain. */
  readonly continuing: number;
  /** How many ballots this prior is worth among three candidates, and the power by which that grows with more. */
  readonly weight: number;
  readonly weightField: number;
  /** The variance added, as a multiple, while a single unit cannot show who is like whom. */
  readonly fewUnits: number;
  /** Factors on the pull of a candidate of the same party, and of a party of the other side. */
  readonly sameParty: number;
  readonly otherSide: number;
  /** A factor on `weight` when the choice is between one of the same party and the other side. */
  readonly partyWeight: number;
}

/** How transfers among the outstanding ballots differ from those counted. */
export interface CarryConstants {
  /** The power by which a candidate's surprise in first choices carries over to their transfers. */
  readonly carry: number;
  /** The transfers' own variance: a multiple of the first choices', and a least amount. */
  readonly transferDrift: number;
  readonly leastDrift: number;
}

/**
 * Where ballots go when every candidate must be ranked: each family's pull on each other's voters, and how many
 * ballots that is worth.
 */
export interface FlowConstants extends Readonly<
  Record<`${Family} to ${Family}` | `${Family} weight`, number>
> {
  readonly strength: number;
}

/** How a two-candidate count corrects the flows. Variances are of a share of the other candidates' ballots. */
export interface PairConstants {
  /** Before any is seen: a variance common to all those candidates, and a factor on that of each one's flow. */
  readonly common: number;
  readonly own: number;
  /** From last time to this, and more as those candidates' shares have changed. */
  readonly past: number;
  readonly changed: number;
  /** Of one place, which falls with the root of the ballots beyond `placeSize`; and of the outstanding ballots. */
  readonly place: number;
  readonly placeSize: number;
  readonly drift: number;
  /** The part of last time's difference between the counted places and the race that holds again. */
  readonly lasting: number;
  /** Of the pair's own shares, between the places that a lagging count has reached and the rest: with a past, and without. */
  readonly lag: number;
  readonly unmatchedLag: number;
}

/** How swing differs within a race. Variances here and in the next two are of the root of a share. */
export interface SwingConstants {
  /** Of one polling place; more as the logarithm of its size has changed, up to that of one with no past. */
  readonly place: number;
  readonly resized: number;
  readonly unmatched: number;
  /** In place of `place`, for ballots that are counted by vote method alone. */
  readonly pool: number;
  /** Beyond this many ballots, the variance of places that come as one figure falls with the root of their number. */
  readonly placeSize: number;
  /** Of a vote method, and of the slopes by a place's size and lean. */
  readonly method: number;
  readonly size: number;
  readonly lean: number;
  /** A factor on the variance of chance, which is in last time's votes too. */
  readonly chance: number;
  /** The power of a share by which its variances grow, and their growth with the race's change and its own. */
  readonly growth: number;
  readonly churn: number;
  readonly ownChurn: number;
  /** A factor on errors between left and right. */
  readonly across: number;
}

/** How a whole race differs from last time, beyond the swing that races share. */
export interface ExpectationConstants {
  /** The variance at a share of a half, and the next three as for swing. */
  readonly own: number;
  readonly growth: number;
  readonly churn: number;
  readonly across: number;
  /** More variance, as a multiple of the share: for an independent, and for one who did not stand last time. */
  readonly independent: number;
  readonly newcomer: number;
  /** A newcomer's usual share. They inherit the departed's in proportion to it, beside `unclaimed`. */
  readonly newMajor: number;
  readonly newMinor: number;
  readonly newIndependent: number;
  readonly unclaimed: number;
  /** The odds that an independent, or a small party's candidate, surges to this root with this variance. */
  readonly independentSurges: number;
  readonly partySurges: number;
  readonly surge: number;
  readonly surgeVariance: number;
  /** The variance that a surge adds to the others, as a multiple of their shares. */
  readonly displaced: number;
}

/** The variance of a party's swing in all races at once, and in one region's besides. */
export interface SharedConstants {
  readonly major: number;
  readonly majorRegion: number;
  readonly minor: number;
  readonly minorRegion: number;
}

/** Those fitted to Australia's elections. */
export interface MatchedConstants {
  readonly flows: FlowConstants;
  readonly pair: PairConstants;
  readonly swing: SwingConstants;
  readonly expectation: ExpectationConstants;
  readonly shared: SharedConstants;
}

export interface Constants extends MatchedConstants {
  readonly spread: SpreadConstants;
  readonly error: ErrorConstants;
  readonly drift: DriftConstants;
  readonly baseline: BaselineConstants;
  readonly transfers: TransferConstants;
  readonly carry: CarryConstants;
}

/** The degrees of freedom of the errors' Student t distributions. Transfers are mostly even and now and then lopsided. */
export const TAIL_FREEDOM = 5;
export const TRANSFER_TAIL_FREEDOM = 4;
