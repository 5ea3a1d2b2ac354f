import { useMemo, useState, type ReactNode } from 'react';
import { PAGE_WORDS, type NeedleView } from '../../words/page-words.ts';
import { eligible } from '../field.ts';
import { Figure } from '../figure/Figure.tsx';
import { ViewSwitch } from '../figure/ViewSwitch.tsx';
import type { HistoryPoint } from '../history.ts';
import { useWords } from '../words-context.ts';
import { candidateBands, pairingBands, type PairedPoint } from './bands.ts';
import { BandsChart } from './BandsChart.tsx';
import { NeedleChart, type NeedleChartProps } from './NeedleChart.tsx';
import type { HistoryProps } from './Scrubber.tsx';

/** Low enough for the margin and the controls to share the first screen. */
const HEIGHT = 280;
/** The bands take the room of the lines' note as well, so that the switch moves nothing below. */
const BANDS_HEIGHT = HEIGHT + 24;

export interface NeedleOptions extends Pick<NeedleChartProps, 'overlay' | 'axis' | 'mark'> {
  /** Set under the lines, such as a choice of axis. */
  readonly options?: ReactNode;
}

const isPaired = (history: readonly HistoryPoint[]): history is readonly PairedPoint[] =>
  history.every((point) => 'pairings' in point);

/** The chances through the count, as lines, as bands or by final pair. */
export function NeedleFigure(props: HistoryProps & NeedleOptions): ReactNode {
  const { field, history, at, onHover, onSelect, overlay, axis, mark, options } = props;
  const words = useWords();
  const page = PAGE_WORDS[words.edition];
  const [chosen, choose] = useState<NeedleView>('lines');
  const running = history.length > 0 ? eligible(field).length : 0;
  const views: NeedleView[] = ['lines'];
  if (running > 1) views.push('bands');
  if (running > 2 && isPaired(history)) views.push('pairs');
  const view = views.includes(chosen) ? chosen : 'lines';
  const bands = useMemo(() => {
    if (view === 'pairs' && isPaired(history)) return pairingBands(field, history, page.otherPairs);
    return view === 'bands' ? candidateBands(field, history, words) : undefined;
  }, [view, field, history, words, page]);
  const { title, howToRead } = view === 'lines' ? words.needle : page[view];
  const chart = { history, at, onHover, onSelect };
  const viewSwitch = views.length > 1 && (
    <ViewSwitch label={page.viewSwitch} names={page.views} {...{ views, view }} onChoose={choose} />
  );
  return (
    <Figure title={title} howToRead={howToRead} actions={viewSwitch}>
      {bands ? (
        <BandsChart {...chart} height={BANDS_HEIGHT} title={title} bands={bands} nameSide={page.beats} />
      ) : (
        <>
          <NeedleChart {...chart} height={HEIGHT} {...{ field, overlay, axis, mark }} />
          {options}
        </>
      )}
    </Figure>
  );
}
