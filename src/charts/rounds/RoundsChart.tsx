import { memo, useId, useState, type ReactElement } from 'react';
import type { Tabulation } from '../../election/tabulation.ts';
import { PAGE_WORDS } from '../../words/page-words.ts';
import { OTHERS_COLOR, translateField, type Field } from '../field.ts';
import { HiddenTable } from '../figure/HiddenTable.tsx';
import { cssPercent } from '../figure/path.ts';
import { tellRound } from './round-story.ts';
import { foldedOut, layOutRound, type RoundBar } from './rounds-layout.ts';
import { useWords } from '../words-context.ts';

export interface RoundsChartProps {
  readonly field: Field;
  readonly tabulation: Tabulation;
  /** The count is over, so the rounds are told as fact. */
  readonly final?: boolean;
  /** The result is the officials' word, and not the newsroom's. */
  readonly declared?: boolean;
  readonly width?: number;
}

export const RoundsChart = memo(function RoundsChart(props: RoundsChartProps): ReactElement {
  const { tabulation, final = false, width } = props;
  const words = useWords();
  const field = translateField(props.field, words);
  const group = useId();
  // Null follows the last round, however many rounds there come to be.
  const [chosen, choose] = useState<number | null>(null);
  const { rounds, ballots, blank } = tabulation;
  if (ballots === blank) return <p className="chart chart-note">{words.rounds.empty}</p>;

  const last = rounds.length - 1;
  const index = Math.min(chosen ?? last, last);
  const { bars, exhausted, continuing, half } = layOutRound(field, tabulation, index);
  const showsExhausted = words.exhausts || rounds[last]!.exhausted > 0;
  const folded = foldedOut(field, bars);
  const colorOf = (id: string): string => (folded.has(id) ? OTHERS_COLOR : field.get(id).color);
  const track = ({ segments }: RoundBar, own: string, marked: boolean): ReactElement => (
    <span className="rounds-track">
      {segments.map(({ from, pooled, votes, length }, i) => (
        <span
          key={i}
          title={words.rounds.source(
            from === null ? null : pooled ? words.others(pooled) : field.get(from).short,
            votes,
          )}
          className={from !== null && folded.has(from) ? 'rounds-folded' : undefined}
          style={{
            width: cssPercent(length),
            background: from === null ? own : pooled ? OTHERS_COLOR : colorOf(from),
          }}
        />
      ))}
      {marked && <i className="rounds-half" style={{ left: cssPercent(half) }} />}
    </span>
  );
  const votes = (bar: RoundBar): ReactElement => (
    <>
      {bar.gain > 0 && bar.gain < bar.votes && <small>{words.rounds.gain(bar.gain)}</small>}{' '}
      {words.integer(bar.votes)}
    </>
  );

  return (
    <div className="chart rounds" style={{ width }}>
      <div className="rounds-picker" role="radiogroup" aria-label={words.rounds.picker}>
        <span aria-hidden>{words.rounds.picker}</span>
        {rounds.map((_, i) => (
          <label key={i}>
            <input
              type="radio"
              name={group}
              aria-label={words.rounds.round(i + 1)}
              checked={i === index}
              onChange={() => choose(i === last ? null : i)}
            />
            {words.integer(i + 1)}
          </label>
        ))}
      </div>
      <p className="rounds-story">{tellRound(field, tabulation, index, final, words, props.declared)}</p>
      <div aria-hidden>
        {bars
          .filter(({ id }) => !folded.has(id))
          .map((bar) => {
            const { short, color } = field.get(bar.id);
            return (
              <div key={bar.id} className={bar.outAfter ? 'rounds-row rounds-out' : 'rounds-row'}>
                <span className="chart-key">
                  <span className="chart-swatch" style={{ background: color }} />
                  {short}
                </span>
                {track(bar, color, !bar.outAfter)}
                {bar.outAfter ? (
                  <span className="rounds-votes">{words.rounds.outAfter(bar.outAfter, final)}</span>
                ) : (
                  <span className="rounds-votes">
                    {votes(bar)} <strong>{continuing > 0 && words.percent(bar.votes / continuing)}</strong>
                  </span>
                )}
              </div>
            );
          })}
        {folded.size > 0 && (
          <div className="rounds-row rounds-out">
            <span className="chart-key">
              <span className="chart-swatch" style={{ background: OTHERS_COLOR }} />
              {words.others(folded.size)}
            </span>
            <span className="rounds-track" />
            <span className="rounds-votes">{PAGE_WORDS[words.edition].outEarlier(final)}</span>
          </div>
        )}
        {showsExhausted && (
          <div className="rounds-row rounds-exhausted">
            <span>{words.rounds.exhausted}</span>
            {track(exhausted, OTHERS_COLOR, false)}
            <span className="rounds-votes">
              {votes(exhausted)} <strong />
            </span>
          </div>
        )}
      </div>
      <p className="chart-note">
        {words.rounds.denominator(continuing, blank)} {words.rounds.majority}
      </p>
      <HiddenTable
        caption={final ? words.rounds.finalTitle : words.rounds.title}
        columns={[words.standings.candidate, ...rounds.map((_, i) => words.rounds.round(i + 1))]}
        rows={[
          ...bars.map(({ id }) => [
            field.get(id).name,
            ...rounds.map(({ tally }) => (Object.hasOwn(tally, id) ? words.integer(tally[id]!) : '')),
          ]),
          ...(showsExhausted
            ? [[words.rounds.exhausted, ...rounds.map((round) => words.integer(round.exhausted))]]
            : []),
        ]}
      />
    </div>
  );
});
