import { labelOf, nameOf } from '../../election/unit-key.ts';
import type { Offer, OfferedContest } from '../../desk/start.ts';
import { isFinished, type Unit, unitBallots } from '../../election/count.ts';
import { withoutProgress } from '../../election/two-candidate.ts';
import { importContests } from '../../formats/import-files.ts';
import type {
  ContestImport,
  ContestOptions,
  ListedContest,
  MappingAsked,
} from '../../formats/import-types.ts';
import type { ColumnMapping } from '../../formats/sheets/mapping.ts';
import type { OriginalFile } from '../desk/journal-format.ts';
import { sourceOf } from '../desk/spool.ts';
import { seatsInTitle } from './title-seats.ts';

export interface OfferRequest {
  readonly files: readonly OriginalFile[];
  readonly mapping?: ColumnMapping;
}

/** Every contest in the files, with its candidates, its roster, and what they say of its turnout and its past. */
export async function readOffer({ files, mapping }: OfferRequest): Promise<Offer | MappingAsked> {
  let listed: readonly ListedContest[] = [];
  const result = await importContests(files.map(sourceOf), {
    mapping,
    estimate: false,
    optionsFor(_, all): ContestOptions {
      listed = all;
      return {};
    },
  });
  if (result.status !== 'imported') return result;
  return {
    contests: result.contests.map((each, n) => ({ ...offered(each), untitled: listed[n]!.untitled })),
  };
}

function offered({ contest: { name }, result }: ContestImport): OfferedContest {
  const refused = (fault: string): OfferedContest => ({ name, candidates: [], units: [], fault });
  if (result.status === 'refused') return refused(result.fault.message);
  if (result.status !== 'imported') return refused(`${result.question.file}: ${result.question.why}`);
  const { input, report } = result;
  if (input.format !== 'count/1') return refused('This is a probability table, and lists no results.');
  if (input.candidates.length === 0) return refused('The file names no candidate for it.');
  return {
    name,
    region: input.region,
    source: input.source,
    rules: input.rules,
    candidates: input.candidates,
    units: input.units.filter(isPart).map((unit) => {
      const { point, past } = withoutProgress(unit);
      return { ...labelOf(unit), ...(point && { point }), ...(past && { past }) };
    }),
    expectedBallots: isFinished(input) || input.estimate ? undefined : input.expectedBallots,
    seats: seatsInTitle(name),
    simulated: input.simulated,
    hasVotes: input.units.some((unit) => unitBallots(unit) > 0),
    warnings: report.findings.filter(({ grave }) => grave).map(({ message }) => message),
  };
}

/** The whole contest's total is no entry of a roster. */
function isPart(unit: Unit): boolean {
  const { place, method } = nameOf(unit);
  return place !== '' || method !== '';
}
