export const OVERVOTE_RULES = [
  'exhaustImmediately',
  'alwaysSkipToNextRank',
  'exhaustIfMultipleContinuing',
] as const;
export const TIEBREAK_MODES = [
  'random',
  'stopCountingAndAsk',
  'previousRoundCountsThenRandom',
  'previousRoundCountsThenAsk',
  'useCandidateOrder',
  'generatePermutation',
] as const;
export const WRITE_IN_RULES = ['eliminateFirst', 'passOver', 'treatAsSkippedRank'] as const;

export type OvervoteRule = (typeof OVERVOTE_RULES)[number];
export type TiebreakMode = (typeof TIEBREAK_MODES)[number];
export type WriteInRule = (typeof WRITE_IN_RULES)[number];

/** How a contest is counted. The names and values are RCTab's, where it has the option. */
export interface Rules {
  /** A label: the preset that these rules started from. */
  readonly preset?: string;
  readonly overvoteRule?: OvervoteRule;
  /** In a row. One more exhausts the ballot. */
  readonly maxSkippedRanksAllowed?: number | 'unlimited';
  readonly exhaustOnDuplicateCandidate?: boolean;
  readonly maxRankingsAllowed?: number | 'max';
  /** A valid ballot ranks every candidate, so a forecast lets none exhaust whose rankings it has not seen. */
  readonly fullPreferential?: boolean;
  readonly undeclaredWriteIns?: WriteInRule;
  /** Candidates by name or id. */
  readonly withdrawn?: readonly string[];
  /** By a candidate's name: the other names and codes that files use for them. */
  readonly aliases?: Readonly<Record<string, readonly string[]>>;
  readonly batchElimination?: boolean;
  /** When false, the count stops at the first majority. */
  readonly continueUntilTwoCandidatesRemain?: boolean;
  /** Candidates with fewer votes go out together. */
  readonly minimumVoteThreshold?: number;
  readonly doesFirstRoundDetermineThreshold?: boolean;
  readonly stopTabulationEarlyAfterRound?: number;
  /** When absent, the rounds follow earlier rounds and then the list, and forecasts split every tie. */
  readonly tiebreakMode?: TiebreakMode;
  readonly randomSeed?: number;
}

/** What holds wherever the rules are silent. */
export const DEFAULT_RULES = {
  overvoteRule: 'exhaustImmediately',
  maxSkippedRanksAllowed: 'unlimited',
  exhaustOnDuplicateCandidate: false,
  maxRankingsAllowed: 'max',
  undeclaredWriteIns: 'eliminateFirst',
  batchElimination: false,
  continueUntilTwoCandidatesRemain: true,
  minimumVoteThreshold: 0,
  doesFirstRoundDetermineThreshold: false,
} as const satisfies Rules;

export type RulesInForce = Rules & Required<Pick<Rules, keyof typeof DEFAULT_RULES>>;

export function rulesInForce(rules: Rules = {}): RulesInForce {
  const stated = Object.entries(rules).filter(([, value]) => value !== undefined);
  return { ...DEFAULT_RULES, ...Object.fromEntries(stated) };
}

export function rankLimit({ maxRankingsAllowed }: Rules = {}): number {
  return typeof maxRankingsAllowed === 'number' ? maxRankingsAllowed : Infinity;
}

const OVERVOTES: Readonly<Record<OvervoteRule, string>> = {
  exhaustImmediately: 'A ballot stops counting when it reaches an overvote.',
  alwaysSkipToNextRank: 'An overvote is passed over, and the next rank counts.',
  exhaustIfMultipleContinuing: 'An overvote stops a ballot only if two or more of its candidates continue.',
};
const WRITE_INS: Readonly<Record<WriteInRule, string>> = {
  eliminateFirst: 'Undeclared write-ins go out first and cannot win.',
  passOver: 'Undeclared write-ins are passed over.',
  treatAsSkippedRank: 'A mark for an undeclared write-in is treated as no mark.',
};
const TIES: Readonly<Record<TiebreakMode, string>> = {
  random: 'Ties are settled by lot.',
  stopCountingAndAsk: 'Ties are settled by the election officials.',
  previousRoundCountsThenRandom: 'Ties are settled by the latest round that differs, then by lot.',
  previousRoundCountsThenAsk: 'Ties are settled by the latest round that differs, then by the officials.',
  useCandidateOrder: 'A tie goes against the candidate listed last.',
  generatePermutation: 'Ties are settled by an order of the candidates drawn by lot.',
};
const NO_TIE_RULE =
  'No tie-break is given: the rounds follow earlier rounds, then the list, and forecasts split a tie evenly.';

/** The rules that act on a ballot's marks, a sentence each. */
export function describeMarkRules(given: Rules = {}): string[] {
  const rules = rulesInForce(given);
  return [
    OVERVOTES[rules.overvoteRule],
    describeSkips(rules.maxSkippedRanksAllowed),
    rules.exhaustOnDuplicateCandidate
      ? 'A ballot stops counting when it ranks a candidate again.'
      : 'A candidate ranked again is passed over.',
  ];
}

/** The rules in force, defaults included, a sentence each. */
export function describeRules(given: Rules = {}): string[] {
  const rules = rulesInForce(given);
  const { withdrawn = [], aliases = {}, stopTabulationEarlyAfterRound: lastRound } = rules;
  const limit = rankLimit(rules);
  const aliased = Object.values(aliases).filter((names) => names.length > 0).length;
  const markRules = (of: RulesInForce): string[] => [
    ...describeMarkRules(of),
    rankLimit(of) === Infinity
      ? 'Every rank counts.'
      : `Only the first ${limit === 1 ? 'rank counts' : `${limit} ranks count`}.`,
    WRITE_INS[of.undeclaredWriteIns],
  ];
  // A ballot that must rank everyone has no overvote, skip or write-in, unless the rules go on to allow for one.
  const needless = rules.fullPreferential ? markRules(DEFAULT_RULES) : [];
  return [
    rules.fullPreferential === true && 'Every candidate must be ranked, or the ballot is informal.',
    ...markRules(rules).filter((sentence) => !needless.includes(sentence)),
    withdrawn.length > 0 && `Withdrawn, and passed over: ${withdrawn.join('; ')}.`,
    aliased > 0 && `Other names or codes are given for ${aliased} candidate${aliased === 1 ? '' : 's'}.`,
    rules.minimumVoteThreshold > 0 &&
      `Candidates with under ${rules.minimumVoteThreshold} votes go out together.`,
    rules.batchElimination
      ? 'Candidates who cannot catch up go out together.'
      : 'Candidates go out one at a time.',
    rules.continueUntilTwoCandidatesRemain
      ? 'The rounds go on until two candidates remain.'
      : 'The rounds stop when a candidate has a majority.',
    rules.doesFirstRoundDetermineThreshold && "A majority means a majority of the first round's votes.",
    lastRound !== undefined && `The count stops after round ${lastRound}.`,
    rules.tiebreakMode ? TIES[rules.tiebreakMode] : NO_TIE_RULE,
  ].filter((sentence) => sentence !== false);
}

function describeSkips(allowed: number | 'unlimited'): string {
  if (allowed === 'unlimited') return 'Skipped ranks are passed over.';
  if (allowed === 0) return 'A ballot stops counting at a skipped rank.';
  return `A ballot stops counting at ${allowed + 1} skipped ranks in a row.`;
}
