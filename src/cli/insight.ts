import { figure } from '../election/figure.ts';
import { FLARE_COVERAGE, FLARE_HORIZON } from '../forecast/calibrated/report/flares.ts';
import type {
  Interval,
  Lot,
  Margin,
  StillOut,
  TransferBasis,
  TransferEstimate,
} from '../forecast/insight.ts';
import type { Forecast } from '../forecast/types.ts';
import { ballots, list } from '../words/en-numbers.ts';
import { pastSentences } from '../words/en-past.ts';
import { transferNotice } from '../words/transfer-notice.ts';
import { columns } from './columns.ts';
import { percent } from './figures.ts';
import type { Words } from '../words/words.ts';
import type { TwoCandidateCount } from '../election/swing.ts';

type Names = ReadonlyMap<string, string>;

const LEVELS = [50, 80, 95] as const;

/** What a forecast says beyond the chances, as paragraphs that each follow an empty line. */
export function describeInsight(result: Forecast, names: Names, words: Words): string[] {
  const { final, range, margin, deciding, transfers, stillOut, trend } = result;
  const paragraphs = [
    range &&
      !final && [
        `Range: where the chance should stand, ${rounded(FLARE_COVERAGE)} of the time, once ${rounded(FLARE_HORIZON)} of the outstanding ballots are in.`,
      ],
    [...advice(result, names, words), ...outOfReach(result, names)],
    margin && describeMargin('Final round', margin, final, names),
    deciding &&
      deciding.candidatesLeft > 2 &&
      describeMargin(
        `${words.deciding.title.replace('The d', 'D')}, with ${deciding.candidatesLeft} left`,
        deciding,
        final,
        names,
      ),
    trend && Object.values(words.trend(trend, (id) => names.get(id)!)),
    transfers && describeTransfers(transfers, names, words),
    stillOut && stillOut.ballots > 0 && describeStillOut(stillOut, names, words),
    pastSentences(result),
  ];
  return paragraphs.flatMap((lines) => (lines && lines.length > 0 ? ['', ...lines] : []));
}

/** After an empty line, or nothing if there is none. */
export function describeTwoCandidate(
  count: TwoCandidateCount | undefined,
  names: Names,
  words: Words,
): string[] {
  if (!count) return [];
  const { pair, votes, of, swing, likelier } = count;
  const total = votes[0] + votes[1];
  const swingCell = (side: number): string[] =>
    swing === undefined ? [] : [signed(side ? -swing : swing, 1)];
  const doubt = likelier && words.swing.wrongPair(names.get(likelier[0])!, names.get(likelier[1])!);
  return [
    '',
    ...columns([
      [words.swing.pair, 'Votes', 'Share', ...(swing === undefined ? [] : [words.swing.heading])],
      ...pair.map((id, side) => [
        names.get(id)!,
        figure(votes[side]!),
        words.percent(votes[side]! / total),
        ...swingCell(side),
      ]),
    ]),
    words.swing.covers(total, of),
    ...(doubt ? [`${doubt.heading} ${doubt.text}`] : []),
  ];
}

function advice({ callable, callReasons }: Forecast, names: Names, words: Words): string[] {
  if (callable === null && !callReasons) return [];
  return [words.callAdvice(callReasons ?? [], callable === null ? null : names.get(callable))];
}

function outOfReach({ outOfReach: bound, final }: Forecast, names: Names): string[] {
  if (!bound || final || bound.candidates.length === 0) return [];
  const who = list(bound.candidates.map((id) => names.get(id)!));
  return [`Out of reach: ${who} cannot win with up to ${ballots(bound.ballotsAllowed)} still to come.`];
}

function describeMargin(
  title: string,
  { ahead, behind, probability, votes, points }: Margin,
  final: boolean,
  names: Names,
): string[] {
  const pair = `${title}: ${names.get(ahead)} over ${names.get(behind)}`;
  if (final) return [`${pair} by ${figure(votes.median)} (${points.median.toFixed(1)} points).`];
  const span = (interval: Interval, decimals: number): string =>
    interval.map((end) => signed(end, decimals)).join(' to ');
  return [
    `${pair}, should both reach it (${percent(probability, false)})`,
    ...indented([
      ['Margin', 'Votes', 'Points'],
      ['Median', signed(votes.median, 0), signed(points.median, 1)],
      ...LEVELS.map((level) => [
        `${level}% interval`,
        span(votes.intervals[level], 0),
        span(points.intervals[level], 1),
      ]),
    ]),
  ];
}

function describeTransfers(transfers: TransferBasis, names: Names, words: Words): string[] {
  const notice = transferNotice(transfers, words, (id) => names.get(id) ?? id);
  if (!notice) return [];
  const line = ({ from, to, exhausted }: TransferEstimate): string => {
    const shares = Object.entries(to).map(
      ([id, { share, giveOrTake, stated }]) =>
        `${rounded(share)} ± ${Math.round(giveOrTake * 100)} to ${names.get(id)}${stated ? ' (stated)' : ''}`,
    );
    return `  From ${names.get(from)}: ${[...shares, ...(words.exhausts ? [`${rounded(exhausted)} exhausted`] : [])].join(', ')}`;
  };
  return [`${notice.lead} ${notice.detail}`, ...(transfers.estimates ?? []).map(line)];
}

function describeStillOut(
  { ballots: total, byGroup, byPlace, otherPlaces, need }: StillOut,
  names: Names,
  words: Words,
): string[] {
  const row = (name: string, lot: Lot): string[] => [
    name,
    figure(lot.ballots),
    figure(lot.units),
    percent(lot.counted, true),
  ];
  const section = (heading: string, nameless: string, lots: readonly Lot[], rest?: Lot): string[][] =>
    lots.some(({ name }) => name !== null)
      ? [
          [heading, 'Ballots', 'Units', 'Counted'],
          ...lots.map((lot) => row(`  ${lot.name ?? nameless}`, lot)),
          ...(rest ? [row('  (all others)', rest)] : []),
        ]
      : [];
  return [
    `Still out: about ${ballots(total)}`,
    ...indented([
      ...section('By vote method', '(type not known)', byGroup),
      ...section('By place', '(not by place)', byPlace, otherPlaces),
    ]),
    ...(need ? [describeNeed(need, names, words)] : []),
  ];
}

function describeNeed(need: NonNullable<StillOut['need']>, names: Names, words: Words): string {
  return words.stillOut.need({
    ...need,
    trailing: names.get(need.trailing)!,
    leading: names.get(need.leading)!,
  });
}

function indented(rows: readonly (readonly string[])[]): string[] {
  return rows.length > 0 ? columns(rows).map((line) => `  ${line}`) : [];
}

function rounded(share: number): string {
  return `${Math.round(share * 100)}%`;
}

export function signed(value: number, decimals: number): string {
  // Rounded as the pages round it: toLocaleString takes some halves the other way.
  return Number(value.toFixed(decimals)).toLocaleString('en-US', {
    signDisplay: 'exceptZero',
    minimumFractionDigits: decimals,
    maximumFractionDigits: decimals,
  });
}
