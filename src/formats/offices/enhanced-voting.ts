// Enhanced Voting's media export, as Virginia, Utah and Georgia post it. It gives the same votes up to three times:
// for the whole jurisdiction, by locality, and by precinct.
import { sum } from 'd3-array';
import * as z from 'zod/mini';
import { graveFinding, remark } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { type Origin, WRITE_IN } from '../../election/marked-ballots.ts';
import { plainText } from '../../election/spelling.ts';
import { usualMethod } from '../../election/vote-methods.ts';
import { fileByFile } from '../file-by-file.ts';
import type { Format, OpenedFile, ReadContext, Reading } from '../format.ts';
import { parseJson } from '../json.ts';
import { at, conform, isObject, nonEmptyText, optional, quote } from '../schema.ts';
import { textOf } from '../text.ts';
import { groupedBy } from './records.ts';
import { candidateName, contestReading, Returns, type Votes } from './returns.ts';

const UNPLACED = 'Not assigned to a place';
const FULLY_REPORTED = /^fully reported$/i;

const code = optional(z.pipe(z.union([z.string(), z.number()]), z.transform(String)));
/** `null` stands for a figure that is withheld to keep a few ballots secret. */
const count = optional(
  z.number().check(z.refine((n) => Number.isSafeInteger(n) && n >= 0, 'must be a whole number, 0 or more')),
);
const groupResults = optional(z.array(z.object({ groupName: nonEmptyText, voteCount: count })));
const precinctSchema = z.object({
  id: code,
  name: optional(z.string()),
  voteCount: count,
  reportingStatus: optional(z.string()),
  groupResults,
});
const optionSchema = z.object({
  id: code,
  name: nonEmptyText,
  politicalParty: optional(z.string()),
  voteCount: count,
  groupResults,
  precinctResults: optional(z.array(precinctSchema)),
});
const votesSchema = z.object({
  precinctsParticipating: count,
  precinctsReporting: count,
  ballotOptions: z.array(optionSchema),
  rankedChoiceResults: z.optional(z.unknown()),
});
/** Only enough to tell the contests apart. Their votes are checked when they are read. */
const itemSchema = z.looseObject({ id: code, name: nonEmptyText, voteFor: count });
const jurisdictionSchema = z.object({
  name: optional(z.string()),
  ballotItems: optional(z.array(itemSchema)),
  reportingStatuses: optional(z.array(z.object({ status: optional(z.string()) }))),
});
const exportSchema = z.object({
  createdAt: optional(z.string()),
  results: jurisdictionSchema,
  localResults: optional(z.array(jurisdictionSchema)),
});

type Option = z.infer<typeof optionSchema>;
type ItemVotes = z.infer<typeof votesSchema>;

/** A contest as one jurisdiction lists it. */
interface Listing {
  readonly item: z.infer<typeof itemSchema>;
  readonly title: string;
  readonly titleKey: string;
  /** Absent for the whole jurisdiction. */
  readonly locality?: string;
  readonly counting: boolean;
  /** Its candidates' names, by which two listings are known for one contest. */
  readonly field: ReadonlySet<string>;
}

/** One candidate's votes in one place. */
interface Figure extends Pick<Option, 'voteCount' | 'groupResults'> {
  readonly name: string;
}

export const enhancedVotingFormat: Format = fileByFile(
  'Enhanced Voting JSON',
  (head) => /^\s*\{/.test(head) && /"(ballotItems|localResults|localityElections)"\s*:/.test(head),
  readExport,
);

async function readExport(file: OpenedFile, context: ReadContext): Promise<Reading[]> {
  const json = parseJson(await textOf(file));
  if (isObject(json) && !('results' in json))
    throw new InputError(
      'this is the data behind an Enhanced Voting page; give the site\'s media export, "export-….json"',
    );
  const { createdAt = '', results, localResults = [] } = conform(exportSchema, json);
  const contests = listingsOf(results).map((listing) => [listing]);
  for (const [index, locality] of localResults.entries()) {
    for (const listing of listingsOf(locality, locality.name?.trim() || `Locality ${index + 1}`)) {
      const home = homeOf(listing, contests);
      if (home) home.push(listing);
      else contests.push([listing]);
    }
  }
  const reportedAt = /(Z|[+-]\d\d:\d\d)$/.test(createdAt) && new Date(createdAt).toJSON();
  return contests.map((listings) => {
    const { item, title, locality } = listings[0]!;
    const name = locality ? `${title} (${listings.map(({ locality }) => locality).join(', ')})` : title;
    const heading = { name, ...(item.id && { id: item.id }), seats: item.voteFor ?? 1 };
    return contestReading(file.name, heading, context, () => ({
      ...readVotes(listings),
      ...(reportedAt && { reportedAt }),
    }));
  });
}

function listingsOf(
  { ballotItems = [], reportingStatuses = [] }: z.infer<typeof jurisdictionSchema>,
  locality?: string,
): Listing[] {
  const counting = reportingStatuses.some(({ status }) => isOpen(status));
  return ballotItems.map((item) => {
    const options: unknown[] = Array.isArray(item.ballotOptions) ? item.ballotOptions : [];
    const names = options.map((option) => (isObject(option) ? String(option.name).trim() : ''));
    const people = names.filter(
      (name) => candidateName(name) !== WRITE_IN && !/^(yes|no|for|against)$/i.test(name),
    );
    return {
      item,
      title: item.name.replace(/\s+/g, ' ').trim(),
      titleKey: plainText(item.name),
      locality,
      counting,
      field: new Set(people.map(plainText)),
    };
  });
}

function isOpen(status: string | undefined): boolean {
  return Boolean(status) && !FULLY_REPORTED.test(status!);
}

/** Localities reuse ids and titles for offices of their own, so it takes two of the id, the title and a candidate. */
function homeOf(listing: Listing, contests: readonly Listing[][]): Listing[] | undefined {
  const likeness = (contest: readonly Listing[]): number => {
    const first = contest[0]!;
    const sameId = first.item.id === listing.item.id;
    const sameTitle = first.titleKey === listing.titleKey;
    if (!sameId && !sameTitle) return 0;
    const sharesField = [...listing.field].some((name) => first.field.has(name));
    if (contest.at(-1)!.locality === listing.locality && !sameId) return 0;
    // Two localities' own contests are one only if a candidate stands in both.
    if (first.locality !== undefined && !sharesField) return 0;
    return Number(sameId) + Number(sameTitle) + Number(sharesField);
  };
  return (
    contests.find((contest) => likeness(contest) === 3) ?? contests.find((contest) => likeness(contest) === 2)
  );
}

function readVotes(listings: readonly Listing[]): Votes {
  const returns = new Returns();
  const items = listings.map((listing) => ({
    ...listing,
    ...at(listing.locality ?? 'results', () => conform(votesSchema, listing.item)),
  }));
  const first = items[0]!;
  const nameOf = (option: Option): string => {
    const known =
      first.ballotOptions.find(({ name }) => plainText(name) === plainText(option.name)) ??
      first.ballotOptions.find(
        ({ id }) => id !== undefined && id === option.id && first.locality === undefined,
      );
    return candidateName((known ?? option).name.trim());
  };
  for (const { ballotOptions } of items) {
    const named = ballotOptions.filter((option) => nameOf(option) !== WRITE_IN);
    const twice = groupedBy(named, nameOf).find((alike) => alike.length > 1);
    if (twice) throw new InputError(`two candidates are named ${quote(twice[0]!.name)}`);
    for (const option of named)
      returns.declare({
        name: nameOf(option),
        ...(option.politicalParty && { party: option.politicalParty }),
      });
  }
  const localities = items.filter(({ locality }) => locality !== undefined);
  const repeated = groupedBy(localities, ({ locality }) => locality!).find((alike) => alike.length > 1);
  if (repeated) throw new InputError(`${repeated[0]!.locality} lists it twice`);

  const counted = localities.length > 0 ? localities : [first];
  for (const { ballotOptions, locality, counting, ...item } of counted)
    addJurisdiction(returns, ballotOptions, nameOf, locality, !counting && allIn(item));
  if (counted[0] !== first) {
    const figures = ({ ballotOptions }: ItemVotes): Figure[] =>
      ballotOptions.map((option) => ({ ...option, name: nameOf(option) }));
    addRemainder(returns, figures(first), localities.flatMap(figures), 'the localities', {});
  }
  if (items.some(({ rankedChoiceResults }) => rankedChoiceResults)) noteRounds(returns, first);

  const stating = [counted, [first]].find((some) =>
    some.every((item) => item.precinctsParticipating !== undefined),
  );
  const precincts = stating && {
    reporting: sum(stating, (item) => item.precinctsReporting ?? 0),
    total: sum(stating, (item) => item.precinctsParticipating ?? 0),
  };
  const counting = counted.some(
    (item) =>
      item.counting ||
      (item.precinctsReporting ?? 0) < (item.precinctsParticipating ?? 0) ||
      item.ballotOptions.some(({ precinctResults = [] }) =>
        precinctResults.some((one) => isOpen(one.reportingStatus)),
      ),
  );
  return returns.votes(precincts, counting);
}

function allIn({ precinctsReporting, precinctsParticipating }: Omit<ItemVotes, 'ballotOptions'>): boolean {
  return Boolean(precinctsParticipating) && precinctsReporting === precinctsParticipating;
}

/** A locality's precincts, or the locality as one place if it lists none. */
function addJurisdiction(
  returns: Returns,
  options: readonly Option[],
  nameOf: (option: Option) => string,
  locality: string | undefined,
  finished: boolean,
): void {
  const totals = options.map((option) => ({ ...option, name: nameOf(option) }));
  const figures = options.flatMap((option, line) =>
    (option.precinctResults ?? []).map((result) => ({
      ...result,
      line,
      precinct: result.name?.trim() || result.id || UNPLACED,
      name: nameOf(option),
    })),
  );
  if (figures.length === 0)
    return addPlace(returns, locality ? { precinct: locality } : {}, totals, finished);
  const area = locality ? { area: locality } : {};
  for (const own of groupedBy(figures, ({ precinct }) => precinct)) {
    const { precinct, reportingStatus = '' } = own[0]!;
    if (groupedBy(own, ({ line, id }) => `${line} ${id}`).length < own.length)
      throw new InputError(`${locality ?? 'the file'} lists ${quote(precinct)} twice`);
    addPlace(returns, { ...area, precinct }, own, FULLY_REPORTED.test(reportingStatus));
  }
  addRemainder(returns, totals, figures, `the precincts of ${locality ?? 'the file'}`, area);
}

function votesOf({ voteCount, groupResults = [] }: Figure): number {
  return voteCount ?? sum(groupResults, (group) => group.voteCount ?? 0);
}

/** A unit for each vote method, if the methods account for all the votes. A finished place has no empty units. */
function addPlace(returns: Returns, origin: Origin, figures: readonly Figure[], finished: boolean): void {
  const place = [origin.area, origin.precinct].filter(Boolean).join(', ') || 'the whole contest';
  let byMethod = figures.some(({ groupResults = [] }) => groupResults.length > 0);
  for (const figure of figures) {
    const groups = figure.groupResults ?? [];
    const added = sum(groups, (group) => group.voteCount ?? 0);
    if (added === votesOf(figure)) continue;
    byMethod = false;
    const withheld = groups.length === 0 || groups.some(({ voteCount }) => voteCount === undefined);
    if (!withheld || added > votesOf(figure))
      returns.checkSum(
        place,
        `the votes by method for ${quote(figure.name)} in ${place}`,
        added,
        votesOf(figure),
      );
  }
  const entries = figures.flatMap((figure) =>
    byMethod
      ? (figure.groupResults ?? []).map(({ groupName, voteCount = 0 }) => ({
          name: figure.name,
          group: methodOf(groupName),
          votes: voteCount,
        }))
      : [{ name: figure.name, group: '', votes: votesOf(figure) }],
  );
  for (const own of groupedBy(entries, ({ group }) => group)) {
    if (finished && own.every(({ votes }) => votes === 0)) continue;
    for (const { name, group, votes } of own)
      returns.add({ ...origin, ...(group && { group }) }, name, votes);
  }
}

/** Georgia has had `Absentee by Mail Votes` and `Advanced Voting`, and Virginia has `Mailed Absentee`. */
function methodOf(groupName: string): string {
  const name = groupName.trim().replace(/ votes$/i, '');
  if (/^advanced? (voting|in person)$/i.test(name)) return 'early';
  return /^(absentee by mail|mailed absentee)$/i.test(name) ? 'mail' : usualMethod(name);
}

/** Votes that a total has and its parts lack make a unit of their own. That is grave unless a part is withheld. */
function addRemainder(
  returns: Returns,
  totals: readonly Figure[],
  parts: readonly Figure[],
  what: string,
  area: Origin,
): void {
  let unplaced = false;
  for (const own of groupedBy([...totals, ...parts], ({ name }) => name)) {
    const { name } = own[0]!;
    const stated = totals.filter((total) => total.name === name);
    if (stated.some(({ voteCount }) => voteCount === undefined)) continue;
    const [total, added] = [sum(stated, votesOf), sum(own.slice(stated.length), votesOf)];
    if (added < total) returns.add({ ...area, precinct: UNPLACED }, name, total - added);
    if (added < total && own.some(({ voteCount }) => voteCount === undefined)) unplaced = true;
    else returns.checkSum(`${what}: ${name}`, `the votes for ${quote(name)} in ${what}`, added, total);
  }
  if (unplaced)
    returns.note(
      remark('unplaced-votes', `some votes in ${what} are withheld. They make a unit of their own.`),
    );
}

/** The export does not say which round its votes are from. A candidate with none suggests a late one. */
function noteRounds(returns: Returns, { ballotOptions }: ItemVotes): void {
  const named = ballotOptions.filter(({ name }) => candidateName(name) !== WRITE_IN);
  const out = named.some(({ voteCount }) => voteCount) && named.find(({ voteCount }) => voteCount === 0);
  const cause = 'its "rankedChoiceResults" are not read, and its votes are taken for first choices';
  returns.note(
    out
      ? graveFinding(
          'reading',
          'rounds',
          `${cause}, but ${quote(out.name)} has none, so they may be a later round.`,
        )
      : remark('reading', `${cause}.`),
  );
}
