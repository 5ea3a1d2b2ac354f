import { existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import type { Candidate } from '../election/candidate.ts';
import type { Count } from '../election/count.ts';
import { InputError } from '../election/input-error.ts';
import { plainText } from '../election/spelling.ts';

/** Alaska's returns of 2022, from the MIT Election Data and Science Lab. They name each candidate's party. */
const ALASKA = 'past/alaska-2022.zip';
/** The Australian Electoral Commission's distributions of preferences. Later elections are kept for testing. */
const AUSTRALIA = [2004, 2007, 2010, 2013, 2016, 2019];

/** A contest's candidates, and each round's votes by position. */
export interface Tallies {
  readonly candidates: readonly Candidate[];
  readonly rounds: readonly (readonly number[])[];
}

export interface SeatTallies extends Tallies {
  readonly year: number;
  readonly name: string;
}

/**
 * The contests whose parties are known: from their own candidates, or because Alaska's returns name every one of
 * those. Only the fit joins by name; a forecast reads `party` alone.
 */
export function withParties(contests: readonly Count[], dataFolder: string): Count[] {
  const [returns] = Object.values(unzipSync(readData(dataFolder, ALASKA)));
  const rows = rowsOf(strFromU8(returns!), ALASKA, ['candidate', 'party_detailed']);
  const listed = [...new Map(rows.map((row) => [row.candidate, row.party_detailed]))].map(
    ([name, party]) => ({ words: plainText(name).split(' '), party }),
  );
  return contests.flatMap((contest) => {
    if (contest.candidates.some(({ party }) => party)) return contest;
    const candidates = contest.candidates.flatMap((candidate) => {
      // A ticket is written `Dunleavy/Dahlstrom`, and a person `Groh, Cliff`. Middle names come and go.
      const sought = plainText(candidate.name.split('/')[0]!).split(' ').slice(0, 2);
      const found = listed.filter(({ words }) => sought.every((word) => words.includes(word)));
      return found.length === 1 ? { ...candidate, party: found[0]!.party } : [];
    });
    return candidates.length === contest.candidates.length ? { ...contest, candidates } : [];
  });
}

/** Every seat of the House of Representatives at each election. */
export function australianSeats(dataFolder: string): SeatTallies[] {
  return AUSTRALIA.flatMap((year) => {
    const file = `nights/australia/history/transfers-${year}.csv.gz`;
    const text = gunzipSync(readData(dataFolder, file)).toString();
    const seats = new Map<string, SeatTallies & { candidates: Candidate[]; rounds: number[][] }>();
    // A title stands above the headings.
    const rows = rowsOf(text.slice(text.indexOf('\n') + 1), file, [
      ...(['DivisionID', 'DivisionNm', 'CountNumber', 'CandidateID', 'Surname', 'PartyNm'] as const),
      ...(['CalculationType', 'CalculationValue'] as const),
    ]);
    for (const row of rows.filter(({ CalculationType }) => CalculationType === 'Preference Count')) {
      const seat = seats.get(row.DivisionID) ?? { year, name: row.DivisionNm, candidates: [], rounds: [] };
      seats.set(row.DivisionID, seat);
      const round = Number(row.CountNumber);
      if (round === 0) seat.candidates.push({ id: row.CandidateID, name: row.Surname, party: row.PartyNm });
      const position = seat.candidates.findIndex(({ id }) => id === row.CandidateID);
      (seat.rounds[round] ??= [])[position] = Number(row.CalculationValue);
    }
    return [...seats.values()];
  });
}

export function readData(dataFolder: string, file: string): Buffer {
  const path = join(dataFolder, file);
  if (!existsSync(path)) throw new InputError(`${path} is missing; the model is fitted to it`);
  return readFileSync(path);
}

export function rowsOf<Heading extends string>(
  text: string,
  file: string,
  headings: readonly Heading[],
): Record<Heading, string>[] {
  const { data, meta } = Papa.parse<Record<Heading, string>>(text, { header: true, skipEmptyLines: true });
  const missing = headings.find((heading) => !meta.fields?.includes(heading));
  if (missing) throw new InputError(`${file}: there is no column "${missing}"`);
  return data;
}
