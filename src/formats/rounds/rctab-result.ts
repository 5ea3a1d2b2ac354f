import { sum } from 'd3-array';
import * as z from 'zod/mini';
import { type Finding, foundIn } from '../../election/finding.ts';
import { InputError } from '../../election/input-error.ts';
import { fileByFile } from '../file-by-file.ts';
import type { Format, TalliesReading } from '../format.ts';
import { parseJson } from '../json.ts';
import { at, conform, optional, quote, uncheckedObject } from '../schema.ts';
import { statedVotes } from '../stated-votes.ts';
import { textOf } from '../text.ts';
import { totalDiffers } from '../total-differs.ts';
import { roundsReading, severalSeats } from './official-rounds.ts';

const roundSchema = z.object({
  round: z.unknown(),
  tally: uncheckedObject,
  inactiveBallots: optional(uncheckedObject),
  tallyResults: optional(
    z.array(
      z.object({
        elected: optional(z.string()),
        eliminated: optional(z.string()),
        transfers: optional(uncheckedObject),
      }),
    ),
  ),
});

const reportSchema = z.object({
  config: optional(
    z.object({ contest: optional(z.string()), precinct: optional(z.string()), batch: optional(z.string()) }),
  ),
  results: z.array(roundSchema),
  summary: optional(uncheckedObject),
});

type Round = z.infer<typeof roundSchema>;

/** Some publishers list the ballots that count for nobody as if they were a candidate. */
const INACTIVE = /^(inactive|exhausted)( ballots| votes)?$|^residual surplus$/i;

export const rctabResultFormat: Format = fileByFile(
  'RCTab result',
  (head) => /^\s*\{/.test(head) && /"results"\s*:\s*\[/.test(head) && /"tally(Results)?"\s*:/.test(head),
  async (file) => [readReport(parseJson(await textOf(file)), file.name)],
);

function readReport(json: unknown, file: string): TalliesReading {
  const { config, results, summary } = conform(reportSchema, json);
  const elected = new Set(
    results.flatMap((round) => round.tallyResults ?? []).flatMap(({ elected }) => elected ?? []),
  );
  const seats = Math.max(elected.size, statedVotes(summary?.numWinners ?? 1, 'numWinners'));
  if (seats > 1) return severalSeats(config?.contest, seats);
  if (results.length === 0) throw new InputError('the report holds no rounds of votes');

  const tallies = results.map((round, index) =>
    at(`round ${index + 1}`, () => {
      if (Number(round.round) !== index + 1)
        throw new InputError(`is missing; round ${quote(round.round)} is in its place`);
      return readVotes(round.tally);
    }),
  );
  const findings = results
    .slice(0, -1)
    .flatMap((round, i) =>
      at(`round ${i + 1}`, () => checkTransfers(round, tallies[i]!, tallies[i + 1]!)).map((finding) =>
        foundIn(`round ${i + 1}`, finding),
      ),
    );
  const listed = [...new Set(tallies.flatMap((tally) => [...tally.keys()]))];
  const names = listed.filter((name) => !INACTIVE.test(name));
  const rounds = tallies.map((tally) => names.map((name) => tally.get(name) ?? 0));
  const valid = sum(rounds[0]!);
  const accounted =
    sum(tallies[0]!.values()) +
    sum(readVotes(results[0]!.inactiveBallots).values()) +
    statedVotes(summary?.undervotes ?? 0, 'undervotes');
  const ballots = statedVotes(summary?.totalNumBallots ?? accounted, 'totalNumBallots');
  if (ballots < valid) findings.push(totalDiffers('ballots', 'the ballots of round 1', accounted, ballots));
  const precinct = config?.precinct || (config?.batch && `Batch ${config.batch}`);
  const eliminated = results.map(({ tallyResults = [] }) =>
    tallyResults.flatMap((one) => one.eliminated ?? []),
  );
  return roundsReading({
    contest: config?.contest,
    names,
    rounds,
    blank: (ballots < valid ? accounted : ballots) - valid,
    findings: findings.map((finding) => foundIn(file, finding)),
    ...(precinct && { part: { precinct, eliminated } }),
  });
}

function readVotes(votes: Record<string, unknown> = {}): Map<string, number> {
  return new Map(
    Object.entries(votes).map(([name, value]) => [name, statedVotes(value, `the count for ${quote(name)}`)]),
  );
}

/** Where a round says where all its eliminated votes went, the next must show them there. */
function checkTransfers(
  round: Round,
  before: ReadonlyMap<string, number>,
  after: ReadonlyMap<string, number>,
): Finding[] {
  const exits = (round.tallyResults ?? []).filter(({ eliminated }) => eliminated !== undefined);
  const transfers = exits.map((exit) => readVotes(exit.transfers));
  const moved = sum(transfers.flatMap((transfer) => [...transfer.values()]));
  if (moved === 0 || moved !== sum(exits.map(({ eliminated }) => before.get(eliminated!) ?? 0))) return [];
  return [...before].flatMap(([name, had]) => {
    if (INACTIVE.test(name) || exits.some(({ eliminated }) => eliminated === name)) return [];
    const due = had + sum(transfers.map((transfer) => transfer.get(name) ?? 0));
    const has = after.get(name) ?? 0;
    return due === has
      ? []
      : totalDiffers('transfers', `the votes and transfers of ${quote(name)}`, due, has);
  });
}
