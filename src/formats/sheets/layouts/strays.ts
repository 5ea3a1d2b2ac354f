// No list names everything that is not a candidate, so a line of figures is also judged by how it behaves.
import { sum } from 'd3-array';
import { isVoteMethod, words } from '../headings.ts';
import { tallyKey } from '../labels.ts';
import type { KnownRace } from './evidence.ts';

/** A column or a row that is taken for a candidate's votes, place by place. */
export interface Line {
  readonly name: string;
  readonly votes: readonly number[];
}

export interface Stray {
  readonly name: string;
  readonly why: string;
  /** It is likelier not a candidate than one. */
  readonly likely: boolean;
}

/** Words that are about a count, and in no one's name. */
const OF_A_COUNT =
  /\b(vot(es?|ers?|ed|ing)|ballots?|cast|count(s|ed|er)|papers|precincts?|number|of the|per|remaining|outstanding|pending|est|estimated?|expected|enrol+(ed|ment)|size|rolls?|reg|totals?|valid|rejected|spoiled|exhausted|affidavit|emergency|federal|overseas|military|majority|plurality|quota|threshold)\b/;
/** Endings that words have more often than names. */
const WORDLIKE =
  /^[\p{L} ]{3,}([^e]ed|[st]ions?|ments?|ances?|ences?|ity|ants|ents|ors|ables?|holds|ings|[aiou][lmt]es)$/u;
const BLANK_SURNAME = /^(blank|void|skip|over|under|null)$/i;
/** With fewer places than this, a pattern in the figures may be chance. */
const ENOUGH = 3;
const MANY = 6;
/** Ballots cast are at most this much more than the candidates' votes. */
const NEARLY = 1.1;
/** Blank ballots are seldom more than this share of the votes. */
const MOST_BLANK = 0.1;
const FEW = 20;

export const isFullName = (name: string): boolean =>
  /[\p{L}\p{M}][\s,]+\S*\p{L}/u.test(name.replace(/\(.*\)/, ''));
const caseOf = (name: string): string =>
  name === name.toLowerCase() || name.includes('_')
    ? 'lower'
    : /^[^\p{Ll}]{3,}$/u.test(name)
      ? 'upper'
      : 'mixed';

/**
 * The lines that may not be candidates, and the lines of blanks that may be. `listed` says that the sheet itself
 * calls them candidates, and then it takes more to doubt one.
 */
export function straysAmong(lines: readonly Line[], race: KnownRace, listed: boolean): Stray[] {
  const strays: Stray[] = [];
  let people = lines.filter(({ name }) => tallyKey(name) === name);
  // The largest first, since one stray among the others would hide the next.
  for (const line of people.toSorted((a, b) => sum(b.votes) - sum(a.votes))) {
    const others = people.filter((other) => other !== line);
    const stray = race.isCandidate(line.name) ? undefined : judge(line, others, race, listed);
    if (stray) strays.push(stray);
    if (stray?.likely) people = others;
  }
  const votes = sum(people.map((line) => sum(line.votes)));
  const bySurname =
    !race.hasCandidates && !(people.length > 0 && people.every(({ name }) => isFullName(name)));
  // Among full names, it takes more votes than any of them has.
  const most = Math.max(...people.map((line) => sum(line.votes)));
  const least = bySurname ? votes * MOST_BLANK : people.length > 1 && !race.hasCandidates ? most : Infinity;
  const blanks = lines
    .filter((line) => BLANK_SURNAME.test(line.name) && sum(line.votes) > Math.max(FEW, least))
    .map(({ name }) => ({ name, why: `"${name}" may be blank ballots or a candidate.`, likely: true }));
  return [...strays, ...blanks];
}

function judge(
  { name, votes }: Line,
  others: readonly Line[],
  race: KnownRace,
  listed: boolean,
): Stray | undefined {
  const why = `"${name}" may or may not be a candidate.`;
  const together = (lines: readonly Line[]): number[] =>
    votes.map((_, place) => sum(lines.map((line) => line.votes[place]!)));
  const ratiosTo = (rest: readonly number[]): number[] =>
    votes.flatMap((own, place) => (rest[place]! > 0 ? own / rest[place]! : []));
  const rest = together(others);
  const ratios = ratiosTo(rest);
  const holds = (some: readonly number[], times = 1): boolean =>
    some.length > 0 && some.every((ratio) => ratio >= times);
  const allOthers = (are: (name: string) => boolean): boolean =>
    others.length > 1 && others.every((other) => are(other.name));
  const holdsAll = others.length > 1 && holds(ratios);
  const smaller = others.filter((other) => sum(other.votes) < sum(votes));
  const toSmaller = ratiosTo(together(smaller));
  if (
    smaller.length > 1 &&
    toSmaller.length >= ENOUGH &&
    holds(toSmaller) &&
    toSmaller.every((ratio) => ratio <= NEARLY)
  )
    return { name, why: `"${name}" may be a total rather than a candidate.`, likely: true };

  const isAboutCount = OF_A_COUNT.test(words(name)) && !name.includes(',');
  const isMethod = isVoteMethod(name) && /voting|day|person|mail|absentee/i.test(name);
  const isCode =
    /^Column [A-Z]+$/.test(name) ||
    (/\d/.test(name) && !(listed && others.some((other) => /\d/.test(other.name))));
  const isLoneWord =
    !isFullName(name) &&
    ((allOthers(isFullName) && (!listed || holdsAll)) || allOthers((other) => race.isCandidate(other)));
  const isOtherCase = allOthers(
    (other) => caseOf(other) === caseOf(others[0]!.name) && caseOf(other) !== caseOf(name),
  );
  // The register and the ballots expected are known before any votes are.
  const least = rest.reduce((fewest, own) => (own > 0 ? Math.min(fewest, own) : fewest), Infinity);
  const comesEarly =
    others.length > 1 &&
    !listed &&
    (holdsAll || ratios.length === 0) &&
    votes.some((own, place) => rest[place] === 0 && own >= (holdsAll ? least : FEW));
  const isWord = WORDLIKE.test(words(name)) && !name.includes(',') && holds(toSmaller);
  const standing = others.filter((other) => race.isCandidate(other.name));
  const isStranger = standing.length > 1 && holds(ratiosTo(together(standing)));
  if (
    isAboutCount ||
    isMethod ||
    isCode ||
    isWord ||
    isStranger ||
    comesEarly ||
    (others.length > 1 && isNumbering(votes, rest))
  )
    return { name, why, likely: true };
  if (isLoneWord || (isOtherCase && (!listed || holdsAll)))
    return { name, why, likely: holdsAll || (isLoneWord && !listed) };
  if (isVoteMethod(name) && !isFullName(name)) return { name, why, likely: false };
  // A candidate may have a majority in every place, but seldom two thirds. A lone word is doubted sooner.
  const dwarfs =
    ratios.length >= ENOUGH &&
    holdsAll &&
    (isFullName(name)
      ? !listed && holds(ratios, 2)
      : holds(ratios, listed ? 2 : ratios.length < MANY ? 1.5 : 1));
  return dwarfs ? { name, why, likely: false } : undefined;
}

/** The same in every place, or going up by one, or too long to be votes. */
function isNumbering(numbers: readonly number[], rest: readonly number[]): boolean {
  if (
    rest.some(Boolean) &&
    numbers.every((number, place) => number >= 10_000 && number > 1000 * rest[place]!)
  )
    return true;
  const isRun = (run: readonly number[]): boolean => {
    const steps = new Set(run.slice(1).map((number, place) => number - run[place]!));
    return steps.size === 1 && (steps.has(0) || steps.has(1));
  };
  return (
    numbers.length >= ENOUGH &&
    numbers[0]! > 0 &&
    isRun(numbers) &&
    new Set(rest).size > 1 &&
    numbers.length + Math.log10(numbers[0]!) >= ENOUGH + 1
  );
}
