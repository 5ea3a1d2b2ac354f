import type { Rules } from './rules.ts';
import { slug } from './spelling.ts';

/** A place's rules as of a date, with where they come from. */
export interface Preset {
  readonly name: string;
  /** The election whose rules these are, or the day of a law not yet used, as an ISO 8601 date. */
  readonly asOf: string;
  readonly source: string;
  /** What could not be confirmed against that source. */
  readonly unconfirmed: string;
  readonly rules: Rules;
}

/** Alameda County counts for both Oakland and Berkeley. */
const ALAMEDA_GUIDE = "The Alameda County Registrar of Voters' guide to ranked-choice voting";
const ALAMEDA_UNCONFIRMED =
  'The five ranks and repeats are from the guide, and the end at a majority from the press. Overvotes, skipped ranks, batches and ties are taken to be as in San Francisco.';
const ALAMEDA_RULES = {
  overvoteRule: 'exhaustImmediately',
  maxSkippedRanksAllowed: 'unlimited',
  exhaustOnDuplicateCandidate: false,
  maxRankingsAllowed: 5,
  batchElimination: true,
  continueUntilTwoCandidatesRemain: false,
  tiebreakMode: 'random',
} as const satisfies Rules;

export const PRESETS = {
  alaska: {
    name: 'Alaska',
    asOf: '2024-11-05',
    source: "Alaska Statutes 15.15.350(d), and the Division of Elections' definitions for write-ins",
    unconfirmed:
      'Overvotes, skipped ranks and ties were checked against a published account of the statute, not its own text. By that account the state also takes a repeated candidate for a skipped rank, which is not done here.',
    rules: {
      preset: 'alaska',
      overvoteRule: 'exhaustImmediately',
      maxSkippedRanksAllowed: 1,
      exhaustOnDuplicateCandidate: false,
      undeclaredWriteIns: 'passOver',
      batchElimination: false,
      continueUntilTwoCandidatesRemain: true,
      tiebreakMode: 'random',
    },
  },
  maine: {
    name: 'Maine',
    asOf: '2018-11-06',
    source: 'Maine Revised Statutes, title 21-A, section 723-A(1); rule 29-250, chapter 535, section 4(2)',
    unconfirmed:
      "Repeats and ties were checked against RCTab's configuration for Maine alone. Batches are in the rule as of 2022; the statute stopped defining them in 2023.",
    rules: {
      preset: 'maine',
      overvoteRule: 'exhaustImmediately',
      maxSkippedRanksAllowed: 1,
      exhaustOnDuplicateCandidate: false,
      batchElimination: true,
      continueUntilTwoCandidatesRemain: true,
      tiebreakMode: 'random',
    },
  },
  'new-york-city': {
    name: 'New York City',
    asOf: '2021-06-22',
    source: 'New York City Charter, section 1057-g',
    unconfirmed:
      'Only the five ranks and the count down to two were confirmed, from press accounts, not from the charter.',
    rules: {
      preset: 'new-york-city',
      overvoteRule: 'exhaustImmediately',
      maxSkippedRanksAllowed: 'unlimited',
      exhaustOnDuplicateCandidate: false,
      maxRankingsAllowed: 5,
      batchElimination: true,
      continueUntilTwoCandidatesRemain: true,
      tiebreakMode: 'random',
    },
  },
  'san-francisco': {
    name: 'San Francisco',
    asOf: '2024-11-05',
    source: 'San Francisco Charter, section 13.102(a) and (e), as adopted in 2002',
    unconfirmed:
      "The charter ends the count at a majority. Going on to the last two, the ten ranks and ties by lot are taken to be the Department of Elections' practice, and were not confirmed. Its reports may show one elimination a round.",
    rules: {
      preset: 'san-francisco',
      overvoteRule: 'exhaustImmediately',
      maxSkippedRanksAllowed: 'unlimited',
      exhaustOnDuplicateCandidate: false,
      maxRankingsAllowed: 10,
      batchElimination: true,
      continueUntilTwoCandidatesRemain: true,
      tiebreakMode: 'random',
    },
  },
  minneapolis: {
    name: 'Minneapolis',
    asOf: '2021-11-02',
    source: 'Minneapolis Code of Ordinances, section 167.20, as an amending ordinance gives it',
    unconfirmed:
      "Only batches were read in the ordinance. The first-round threshold is as the city asked it of RCTab in 2022, overvotes follow RCTab's configuration, and the three ranks the press.",
    rules: {
      preset: 'minneapolis',
      overvoteRule: 'alwaysSkipToNextRank',
      maxSkippedRanksAllowed: 'unlimited',
      exhaustOnDuplicateCandidate: false,
      maxRankingsAllowed: 3,
      batchElimination: true,
      continueUntilTwoCandidatesRemain: false,
      doesFirstRoundDetermineThreshold: true,
      tiebreakMode: 'random',
    },
  },
  'portland-oregon': {
    name: 'Portland, Oregon',
    asOf: '2024-11-05',
    source: "Portland City Code 2.08.010(G) and (H), and the city's guide for voters",
    unconfirmed:
      'Overvotes were read in the code. Skipped ranks, the six ranks and the end at a majority are from the guide, and ties by lot were not confirmed. It is for the mayor and the auditor, not the council.',
    rules: {
      preset: 'portland-oregon',
      overvoteRule: 'alwaysSkipToNextRank',
      maxSkippedRanksAllowed: 'unlimited',
      exhaustOnDuplicateCandidate: false,
      maxRankingsAllowed: 6,
      batchElimination: false,
      continueUntilTwoCandidatesRemain: false,
      tiebreakMode: 'random',
    },
  },
  oakland: {
    name: 'Oakland',
    asOf: '2024-11-05',
    source: ALAMEDA_GUIDE,
    unconfirmed: `The city's charter was not read. ${ALAMEDA_UNCONFIRMED}`,
    rules: { preset: 'oakland', ...ALAMEDA_RULES },
  },
  berkeley: {
    name: 'Berkeley',
    asOf: '2024-11-05',
    source: ALAMEDA_GUIDE,
    unconfirmed: `The city's code was not read. ${ALAMEDA_UNCONFIRMED}`,
    rules: { preset: 'berkeley', ...ALAMEDA_RULES },
  },
  virginia: {
    name: 'Virginia',
    asOf: '2024-11-05',
    source: 'Virginia Administrative Code, 1VAC20-100-40 and 1VAC20-100-50(B)',
    unconfirmed:
      "A locality's limit on ranks is not set here. The state's count of first choices on the night leaves out ballots whose first rank is skipped or overvoted, which round 1 here includes.",
    rules: {
      preset: 'virginia',
      overvoteRule: 'alwaysSkipToNextRank',
      maxSkippedRanksAllowed: 1,
      exhaustOnDuplicateCandidate: false,
      batchElimination: false,
      continueUntilTwoCandidatesRemain: false,
      tiebreakMode: 'random',
    },
  },
  'district-of-columbia': {
    name: 'District of Columbia',
    asOf: '2024-12-02',
    source: 'D.C. Act 25-652 (Initiative 83), its summary and section 2(a)',
    unconfirmed:
      'Overvotes, skipped ranks and the five ranks were read in the act. Repeats, ties and the count down to two, one at a time, were not confirmed.',
    rules: {
      preset: 'district-of-columbia',
      overvoteRule: 'exhaustImmediately',
      maxSkippedRanksAllowed: 1,
      exhaustOnDuplicateCandidate: false,
      maxRankingsAllowed: 5,
      batchElimination: false,
      continueUntilTwoCandidatesRemain: true,
      tiebreakMode: 'random',
    },
  },
  australia: {
    name: 'Australia',
    asOf: '2022-05-21',
    source: 'Commonwealth Electoral Act 1918, sections 240 and 274',
    unconfirmed:
      'The act was not read. It is for the House of Representatives; some states let a voter rank fewer. Ballots that come with their rankings are counted as marked, and are not checked for formality.',
    rules: {
      preset: 'australia',
      fullPreferential: true,
      batchElimination: false,
      continueUntilTwoCandidatesRemain: true,
      tiebreakMode: 'previousRoundCountsThenRandom',
    },
  },
} as const satisfies Record<string, Preset>;

type PresetName = keyof typeof PRESETS;

/** Other names that can mean one place only. "Portland" is not among them: the one in Maine ranks its ballots too. */
const OTHER_NAMES: Partial<Record<PresetName, readonly string[]>> = {
  'new-york-city': ['nyc'],
  'san-francisco': ['sf'],
  'portland-oregon': ['portland-or', 'portland-ore'],
  'district-of-columbia': ['dc', 'washington-dc'],
};

const NAMES = Object.keys(PRESETS) as PresetName[];

function spellingsOf(name: PresetName): string[] {
  return [name, ...(OTHER_NAMES[name] ?? [])].map(letters);
}

function letters(text: string): string {
  return slug(text).replaceAll('-', '');
}

/** The preset of this name, whatever its case, spacing and punctuation. */
export function presetNamed(text: string): Preset | undefined {
  const name = NAMES.find((each) => spellingsOf(each).includes(letters(text)));
  return name && PRESETS[name];
}

/** What to tell one who gave a name that is no preset's. */
export function presetChoices(text: string): string {
  const start = letters(text);
  const near = NAMES.filter(
    (name) => start.length > 2 && spellingsOf(name).some((each) => each.startsWith(start)),
  );
  const hints = near.map((name) => `if you mean ${PRESETS[name].name}, give ${name}; `);
  return `${hints.join('')}the presets are ${NAMES.join(', ')}`;
}

/** A country's own English for its elections, where that is not the American one. */
export type Dialect = 'en-AU';

export function dialectOf(rules: Rules | undefined): Dialect | undefined {
  return rules?.preset === PRESETS.australia.rules.preset ? 'en-AU' : undefined;
}
