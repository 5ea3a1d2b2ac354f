import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { describeField } from '../charts/field.ts';
import { describeOutlook } from '../charts/outlook.ts';
import { TransferNotice, TrendNote } from '../charts/page/notes.tsx';
import { useContenders } from '../charts/page/race-moment.ts';
import { RaceLead } from '../charts/page/RaceLead.tsx';
import type { PublishedReplay } from '../desk/published.ts';
import type { ChartPage } from './page.ts';

const FRAME_MILLISECONDS = 450;

interface ReplayProps {
  readonly page: ChartPage;
  readonly replay: PublishedReplay;
}

/** A finished count, resting on its result until the reader plays or scrubs it. */
export function Replay({
  page: { words, text },
  replay: { candidates, dialect, frames },
}: ReplayProps): ReactNode {
  const field = useMemo(() => describeField(candidates, dialect), [candidates, dialect]);
  const history = useMemo(() => frames.map(({ forecast }) => forecast), [frames]);
  const sentences = useMemo(
    () =>
      frames.map(({ forecast, tabulation }) => {
        const outlook = describeOutlook(field, forecast, tabulation);
        return outlook.kind === 'won' ? text.replay.finished(outlook.name) : words.verdict(outlook);
      }),
    [field, frames, text, words],
  );
  const last = frames.length - 1;
  const [at, setAt] = useState(last);
  const [started, setStarted] = useState(false);
  const playing = started && at < last;
  useEffect(() => {
    if (!playing) return;
    const timer = setTimeout(() => setAt(at + 1), FRAME_MILLISECONDS);
    return (): void => clearTimeout(timer);
  }, [playing, at]);

  function select(index: number): void {
    setStarted(false);
    setAt(index);
  }

  function toggle(): void {
    if (at === last) setAt(0);
    setStarted(!playing);
  }

  const { forecast, tabulation } = frames[at]!;
  const latest = frames[last]!.tabulation;
  const race = useContenders({
    field,
    forecast,
    tabulation,
    swings: frames[at],
    latest,
    history,
    at,
    onSelect: select,
  });
  const progress = words.progress(forecast.counted, forecast.expected, forecast.final);
  return (
    <div className="replay">
      <div className="lead">
        <p className="verdict-authority">{words.authority[forecast.final ? 'count' : 'forecast']}</p>
        {/* Every sentence takes up the same cell, so the scrubber stays under the reader's finger. */}
        <div className="replay-sentences">
          {[...new Set(sentences)].map((sentence) => (
            <p key={sentence} className={sentence === sentences[at] ? 'verdict' : 'replay-unsaid'}>
              {sentence}
            </p>
          ))}
        </div>
      </div>
      <div className="replay-controls">
        <button type="button" onClick={toggle}>
          {playing ? text.replay.pause : text.replay.play}
        </button>
        <input
          type="range"
          min={0}
          max={last}
          value={at}
          aria-label={words.needle.moment}
          aria-valuetext={`${progress}. ${sentences[at]}`}
          onChange={({ target }): void => select(target.valueAsNumber)}
        />
        <p className="progress">{progress}</p>
      </div>
      <RaceLead race={race} steady advice={<TrendNote field={field} trend={forecast.trend} />} />
      {forecast.counted > 0 && <TransferNotice field={field} transfers={forecast.transfers} />}
    </div>
  );
}
