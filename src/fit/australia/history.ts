import { gunzipSync } from 'node:zlib';
import { join } from 'node:path';
import { group, groups, sum } from 'd3-array';
import type { Candidate } from '../../election/candidate.ts';
import type { Count, Tally, Unit, UnitPast } from '../../election/count.ts';
import { familiesOf, partyOf } from '../../election/party.ts';
import { plainText } from '../../election/spelling.ts';
import { importContests } from '../../formats/import-files.ts';
import { diskFiles } from '../../server/disk-files.ts';
import { australianSeats, readData, rowsOf, type SeatTallies } from '../party-data.ts';

const FOLDER = 'nights/australia';
/** The last election that may be fitted, and the only one with its vote types. */
export const FEED_YEAR = 2019;
const RULES = { fullPreferential: true };
const EARLY_BOOTH = /PPVC|PRE-?POLL|DIVISIONAL OFFICE/i;
const MOBILE_BOOTH = /\bTEAM\b/i;
const INFORMAL = 'INFL';
const COLUMNS = [
  'year',
  'StateAb',
  'DivisionNm',
  'PollingPlaceID',
  'PollingPlace',
  'CandidateID',
  'PartyAb',
  'OrdinaryVotes',
] as const;

type Row = Record<(typeof COLUMNS)[number], string>;

/** A finished seat by booth, with the last election's votes in each, and the rounds by the count's positions. */
export interface Seat {
  readonly year: number;
  readonly count: Count;
  readonly rounds: SeatTallies['rounds'];
}

/** Every seat from the second election of the history on. Before 2019 they hold the booths' votes alone. */
export async function readSeats(dataFolder: string, years?: readonly number[]): Promise<Seat[]> {
  const tallies = australianSeats(dataFolder).filter(
    ({ year }) => !years || years.some((own) => own - year <= 3 && own >= year),
  );
  const isWanted = (year: number): boolean => years?.includes(year) ?? true;
  return [
    ...(tallies.some(({ year }) => year < FEED_YEAR && isWanted(year))
      ? earlierSeats(dataFolder, tallies)
      : []),
    ...(isWanted(FEED_YEAR) ? await feedSeats(dataFolder, tallies) : []),
  ].filter(({ year }) => isWanted(year));
}

/** The counts of a media feed in the data folder. */
export async function readFeed(
  dataFolder: string,
  name: string,
): Promise<{ count: Count; winner?: string }[]> {
  const result = await importContests(await diskFiles([join(dataFolder, FOLDER, name)]));
  return (result.status === 'imported' ? result.contests : []).flatMap(({ result: own }) =>
    own.status === 'imported' && own.input.format === 'count/1'
      ? { count: own.input, winner: own.declared?.winner }
      : [],
  );
}

/** Both list the candidates as the ballot paper does. */
async function feedSeats(dataFolder: string, tallies: readonly SeatTallies[]): Promise<Seat[]> {
  return (await readFeed(dataFolder, `${FEED_YEAR}-final.zip`)).map(({ count }) => ({
    year: FEED_YEAR,
    count,
    rounds: tallies.find(
      ({ year, name }) => year === FEED_YEAR && plainText(name) === plainText(count.contest),
    )!.rounds,
  }));
}

function earlierSeats(dataFolder: string, tallies: readonly SeatTallies[]): Seat[] {
  const [first, last] = ['first-preferences', 'two-candidate'].map((name) => {
    const file = `${FOLDER}/history/booths-${name}.csv.gz`;
    return group(
      rowsOf(gunzipSync(readData(dataFolder, file)).toString(), file, COLUMNS),
      ({ year }) => Number(year),
      (row) => row.PollingPlaceID,
    );
  });
  const successors = new Map(
    tallies.flatMap(({ year, candidates }) =>
      candidates.map((candidate) => [`${year} ${candidate.id}`, lineOf(candidate)]),
    ),
  );
  const seatOf = new Map(
    tallies.flatMap((seat) => seat.candidates.map(({ id }) => [`${seat.year} ${id}`, seat])),
  );
  return [...first!].flatMap(([year, booths]) => {
    const [before, pairsBefore] = [first!.get(year - 3), last!.get(year - 3)];
    if (!before) return [];
    const seatIn = (rows: readonly Row[]): SeatTallies | undefined =>
      seatOf.get(`${year} ${rows.find(({ PartyAb }) => PartyAb !== INFORMAL)?.CandidateID}`);
    return groups(booths.values(), seatIn).flatMap(([seat, own]): Seat | [] => {
      if (!seat) return [];
      const { candidates, name, rounds } = seat;
      const today = new Map(candidates.map((candidate) => [lineOf(candidate), candidate.id]));
      const idNow = ({ CandidateID }: Row): string | undefined =>
        today.get(successors.get(`${year - 3} ${CandidateID}`)!);
      const units = own.flatMap((rows): Unit | [] => {
        const { PollingPlaceID: id, PollingPlace: precinct } = rows[0]!;
        const firstChoices = tallyOf(rows, (row) => (row.PartyAb === INFORMAL ? '' : row.CandidateID));
        if (sum(Object.values(firstChoices)) === 0) return [];
        const twoCandidate = tallyOf(last!.get(year)!.get(id) ?? [], (row) => row.CandidateID);
        const method = EARLY_BOOTH.test(precinct)
          ? 'early'
          : MOBILE_BOOTH.test(precinct)
            ? 'mobile'
            : 'election-day';
        const past = pastOf(before.get(id) ?? [], pairsBefore!.get(id) ?? [], idNow, twoCandidate);
        return { id, precinct, group: method, firstChoices, twoCandidate, ...(past && { past }) };
      });
      const count = { id: `${year} ${name}`, contest: name, region: own[0]![0]!.StateAb, candidates, units };
      return { year, rounds, count: { format: 'count/1', ...count, rules: RULES, complete: true } };
    });
  });
}

/** What makes two candidates of successive elections one: their party, or an independent's name. */
function lineOf(candidate: Candidate): string {
  const [family] = familiesOf({ candidates: [candidate], rules: RULES });
  return family === 'independent' ? `independent ${candidate.name}` : partyOf(candidate.party)!.key;
}

function pastOf(
  rows: readonly Row[],
  pairRows: readonly Row[],
  idNow: (row: Row) => string | undefined,
  pairNow: Tally,
): UnitPast | undefined {
  const votesIn = (own: readonly Row[]): number => sum(own, (row) => Number(row.OrdinaryVotes));
  const valid = votesIn(rows.filter(({ PartyAb }) => PartyAb !== INFORMAL));
  if (valid === 0) return undefined;
  const twoCandidate = tallyOf(pairRows, idNow);
  const isSame = Object.keys(twoCandidate).filter((id) => id in pairNow).length === 2;
  return {
    ballots: votesIn(rows),
    valid,
    firstChoices: tallyOf(rows, idNow),
    ...(isSame && { twoCandidate }),
  };
}

function tallyOf(rows: readonly Row[], idOf: (row: Row) => string | undefined): Tally {
  return Object.fromEntries(
    groups(rows, idOf).flatMap(([id, own]) =>
      id === undefined ? [] : [[id, sum(own, (row) => Number(row.OrdinaryVotes))]],
    ),
  );
}
