import { sum } from 'd3-array';
import { unitBallots } from '../../../election/count.ts';
import { figure } from '../../../election/figure.ts';
import { graveFinding, remark } from '../../../election/finding.ts';
import { plainText } from '../../../election/spelling.ts';
import type { Format, OpenedFile, ReadContext, Reading, TalliesReading } from '../../format.ts';
import { quote } from '../../schema.ts';
import { openSheets } from '../../sheets/open-sheets.ts';
import { sheetsFormat } from '../../sheets/sheets-format.ts';
import { dominionStatementSheet } from './statement-sheet.ts';
import { dominionSummarySheet } from './summary-sheet.ts';
import { readXmlReport } from './xml.ts';

const REPORT = /<Report\s[^>]*Name="(ElectionSummaryReport|StatementOfVotesCast)\w*"/i;
const USUAL_NAME = /(summary|statement.?of.?(the.?)?vote|sovc?(?![a-z]))[^/]*$/i;

const isXml = ({ head }: OpenedFile): boolean => /^\s*</.test(head) && REPORT.test(head);
const isWorkbook = ({ head }: OpenedFile): boolean => head.startsWith('PK\x03\x04');

interface Filed {
  readonly file: string;
  readonly reading: Exclude<Reading, { kind: 'count' | 'table' }>;
}

/**
 * An office posts its summary and its statement, each as XML and as a workbook, and all hold the same ballots.
 * A workbook's content cannot be seen until it is read, so any that may be one of these is claimed.
 */
export const dominionResultsFormat: Format = {
  title: 'Dominion results report',
  claim(files) {
    if (files.some(isXml)) return files.filter((file) => isXml(file) || isWorkbook(file));
    const named = files.filter((file) => isWorkbook(file) && USUAL_NAME.test(file.name));
    return named.length > 1 ? named : [];
  },
  async read(files, context) {
    const contests = new Map<string, Filed[]>();
    const others: Reading[] = [];
    for (const file of files) {
      const { readings, isReport } = await readFile(file, context);
      for (const reading of readings) {
        if (!isReport || !('candidates' in reading)) others.push(reading);
        else {
          const key = plainText(reading.name ?? '');
          contests.set(key, [...(contests.get(key) ?? []), { file: file.name, reading }]);
        }
      }
    }
    return [...[...contests.values()].map(fullest), ...others];
  },
};

async function readFile(
  file: OpenedFile,
  context: ReadContext,
): Promise<{ readings: Reading[]; isReport: boolean }> {
  if (isXml(file)) return { readings: await readXmlReport(file, context), isReport: true };
  const sheets = await openSheets(file);
  const report = [dominionSummarySheet, dominionStatementSheet].find((layout) => layout.recognises(sheets));
  const readings = await (report ? report.read(sheets, context) : sheetsFormat.read([file], context));
  return { readings, isReport: report !== undefined };
}

/** The report with the most votes, and between equals the one with the most units. */
function fullest(reports: readonly Filed[]): Reading {
  const sound = reports.flatMap(({ file, reading }) =>
    reading.kind === 'tallies' ? [{ file, reading, votes: votesIn(reading) }] : [],
  );
  const refused = reports.find(({ reading }) => reading.kind === 'refused');
  const [best, ...rest] = sound.sort(
    (a, b) => b.votes - a.votes || b.reading.units.length - a.reading.units.length,
  );
  if (refused || !best) return (refused ?? reports[0]!).reading;
  const findings = rest.map(({ file, votes }) =>
    votes === best.votes
      ? remark('left-out', `${file} is left out: it reports the same votes as ${best.file}.`)
      : graveFinding(
          'same-ballots',
          'reports',
          `${file}: its ${figure(votes)} votes for ${quote(best.reading.name)} are left out, as an earlier report of the ${figure(best.votes)} in ${best.file}.`,
        ),
  );
  // A statement does not say how many precincts are in, and the summary of the same votes does.
  const progress = rest.find(({ votes, reading }) => votes === best.votes && reading.precincts)?.reading;
  return {
    ...(progress && { precincts: progress.precincts }),
    ...(progress?.complete === false && !best.reading.official && { complete: false }),
    ...best.reading,
    findings: [...(best.reading.findings ?? []), ...findings],
  };
}

function votesIn({ units }: TalliesReading): number {
  return sum(units.map((unit) => unitBallots(unit) - (unit.firstChoices?.[''] ?? 0)));
}
