import type { ReactNode } from 'react';
import type { Tabulation } from '../../election/tabulation.ts';
import type { TransferBasis, Trend } from '../../forecast/insight.ts';
import type { Forecast } from '../../forecast/types.ts';
import { transferNotice } from '../../words/transfer-notice.ts';
import type { Field } from '../field.ts';
import { describeOutlook } from '../outlook.ts';
import { useWords } from '../words-context.ts';

interface VerdictProps {
  readonly field: Field;
  readonly forecast: Forecast;
  readonly tabulation?: Tabulation;
  /** Nothing is counted, and the forecast rests on the last election. */
  readonly fromPast?: true;
}

export function Verdict({ field, forecast, tabulation, fromPast }: VerdictProps): ReactNode {
  const words = useWords();
  const { heading, text } = words.live.fromPast;
  return (
    <>
      <p className="verdict">
        {words.verdict(describeOutlook(field, { ...forecast, fromPast }, tabulation))}
      </p>
      {fromPast && (
        <p className="transfer-notice">
          <strong>{heading}</strong> {text}
        </p>
      )}
    </>
  );
}

/** Nothing, when the count has no sequence of releases to speak of. */
export function TrendNote({ field, trend }: { readonly field: Field; readonly trend?: Trend }): ReactNode {
  const words = useWords();
  if (!trend) return null;
  const { lead, detail } = words.trend(trend, (id) => field.get(id).short);
  return (
    <p className="trend-note">
      <strong>{lead}</strong> {detail}
    </p>
  );
}

interface TransferNoticeProps {
  readonly field: Field;
  readonly transfers?: TransferBasis;
}

/** Nothing, when the transfers are counted. */
export function TransferNotice({ field, transfers }: TransferNoticeProps): ReactNode {
  const notice = transferNotice(transfers, useWords(), (id) => field.get(id).short);
  if (!notice) return null;
  return (
    <p className="transfer-notice">
      <strong>{notice.lead}</strong> {notice.detail}
    </p>
  );
}
