import { useMemo, type ReactElement, type ReactNode } from 'react';
import { PAGE_WORDS } from '../../words/page-words.ts';
import { HiddenTable } from '../figure/HiddenTable.tsx';
import { clampIndex, type HistoryPoint } from '../history.ts';
import type { NeedleAxis } from './needle-axis.ts';
import {
  CHANCE_WIDTH,
  FONT_SIZE,
  LABEL_OFFSET,
  layOutNeedle,
  placeNeedleLabels,
  type NeedleLayout,
} from './needle-layout.ts';
import { nearest, px } from '../figure/path.ts';
import { Scrubber, type HistoryProps } from './Scrubber.tsx';
import { historyTable, readMoment, contenderChance } from './contender.ts';
import { useSettled } from '../figure/use-settled.ts';
import { useWidth } from '../figure/use-width.ts';
import { useWords } from '../words-context.ts';
import { textWidth } from '../figure/labels.ts';

const QUARTERS = [0, 0.25, 0.5, 0.75, 1];

export interface NeedleChartProps extends HistoryProps {
  /** The paper's model over the same moments, drawn dashed. */
  readonly overlay?: readonly HistoryPoint[];
  readonly height?: number;
  /** `time` needs an `at` on every point. */
  readonly axis?: NeedleAxis;
  /** An event, ruled at a share of the ballots. Not for the `time` axis. */
  readonly mark?: { readonly share: number; readonly label: string };
}

export function NeedleChart(props: NeedleChartProps): ReactElement {
  const { field, history, overlay, axis, mark, onHover, onSelect } = props;
  const words = useWords();
  const [ref, width] = useWidth(props.width);
  const layout = useMemo(
    () => layOutNeedle(field, history, width, words, overlay, axis, props.height),
    [field, history, width, words, overlay, axis, props.height],
  );
  const { height, plot, lines, xs } = layout;
  const at = clampIndex(history, props.at);
  const point = history[at];
  const listed = useSettled(useMemo(() => ({ lines, history }), [lines, history]));
  const table = useMemo(
    () => <HiddenTable caption={words.needle.title} {...historyTable(listed.lines, listed.history, words)} />,
    [listed, words],
  );
  const backToFront = lines.toReversed();
  const banded = lines.filter(({ band }) => band).length;
  const notes = [
    overlay?.length && words.flares.overlay,
    mark && `${mark.label} with ${words.tick(mark.share)} counted.`,
  ].filter(Boolean);
  return (
    <div ref={ref} className="chart needle">
      <Scrubber
        {...{ history, at, onHover, onSelect }}
        label={words.needle.title}
        reading={point ? readMoment(lines, point, words) : words.needle.empty}
        locate={([x]) =>
          nearest(
            xs.map((pointX) => [pointX, 0]),
            [x, 0],
          )
        }
      >
        <svg width={width} height={height} aria-hidden>
          <Axes layout={layout} />
          {point && <Clearings layout={layout} point={point} x={xs[at]!} />}
          {mark && <Mark layout={layout} {...mark} />}
          {backToFront.map(
            ({ key, band, color }) =>
              band && <path key={key} className="needle-band" d={band} fill={color} />,
          )}
          {backToFront.map(
            ({ key, overlaid, color }) =>
              overlaid && <path key={key} className="needle-overlay" d={overlaid} stroke={color} />,
          )}
          {backToFront.map(({ key, path, color }) => (
            <path key={key} className="needle-line" d={path} stroke={color} />
          ))}
          {point && at < history.length - 1 && (
            <rect
              className="needle-veil"
              x={xs[at]}
              y={plot.top - 3}
              width={px(Math.max(0, xs.at(-1)! - xs[at]!) + 2)}
              height={plot.bottom - plot.top + 6}
            />
          )}
          {point && <Moment layout={layout} point={point} x={xs[at]!} />}
        </svg>
      </Scrubber>
      {notes.length > 0 && <p className="chart-note">{notes.join(' ')}</p>}
      {history.some(({ range }) => range) && (
        <details className="chart-method">
          <summary>{PAGE_WORDS[words.edition].shading}</summary>
          <p>
            {words.flares.meaning} {banded > 0 && banded < lines.length && words.flares.leadersOnly}
          </p>
        </details>
      )}
      {table}
      {overlay && overlay.length > 0 && (
        <HiddenTable caption={words.flares.overlayTable} {...historyTable(lines, overlay, words)} />
      )}
    </div>
  );
}

function Axes({ layout }: { readonly layout: NeedleLayout }): ReactElement {
  const words = useWords();
  const { plot, x, y, stacked, ticks, axisTitle } = layout;
  return (
    <g className="chart-axes">
      {QUARTERS.map((chance) => (
        <g key={chance} transform={`translate(0,${y(chance)})`}>
          <line x1={plot.left} x2={plot.right} className={chance === 0.5 ? 'chart-even' : undefined} />
          <text x={plot.left - 7} dy="0.35em" textAnchor="end">
            {words.tick(chance)}
          </text>
        </g>
      ))}
      {ticks.map(({ place, label }) => (
        <g key={place} transform={`translate(${x(place)},${plot.bottom})`}>
          <line y2={5} />
          <text y={19} textAnchor={place === 1 ? 'end' : place ? 'middle' : 'start'}>
            {label}
          </text>
        </g>
      ))}
      <text x={stacked ? plot.left : x(0.5)} y={plot.bottom + 38} textAnchor={stacked ? 'start' : 'middle'}>
        {axisTitle}
      </text>
    </g>
  );
}

function Mark({
  layout,
  share,
  label,
}: { readonly layout: NeedleLayout } & NonNullable<NeedleChartProps['mark']>): ReactElement {
  const { plot, x } = layout;
  const late = share > 0.5;
  return (
    <g className="chart-axes" transform={`translate(${x(share)},0)`}>
      <line className="chart-even" y1={plot.top} y2={plot.bottom} />
      <text y={plot.top - 5} textAnchor={late ? 'end' : 'start'}>
        {label}
      </text>
    </g>
  );
}

interface MomentProps {
  readonly layout: NeedleLayout;
  readonly point: HistoryPoint;
  readonly x: number;
}

/** Blanks the grid behind each label, and leaves the candidates' lines whole. */
function Clearings({ layout, point, x }: MomentProps): ReactNode {
  const { lines, stacked, plot } = layout;
  if (x + LABEL_OFFSET >= plot.right) return null;
  return placeNeedleLabels(layout, point).map(({ labelY }, i) => {
    const name = textWidth(lines[i]!.label, FONT_SIZE);
    const [width, height] = stacked ? [Math.max(name, CHANCE_WIDTH), 30] : [name + CHANCE_WIDTH, 16];
    const box = { x: px(x + LABEL_OFFSET - 2), y: px(labelY - height / 2), width: px(width + 4), height };
    return <rect key={lines[i]!.key} className="needle-clearing" {...box} />;
  });
}

function Moment({ layout, point, x }: MomentProps): ReactElement {
  const words = useWords();
  const { lines, plot, stacked } = layout;
  const places = placeNeedleLabels(layout, point);
  const marks = lines.map((line, i) => {
    const { y, labelY } = places[i]!;
    return (
      <g key={line.key}>
        <path className="needle-leader" d={`M0,${y}L8,${labelY}H${LABEL_OFFSET - 3}`} stroke={line.color} />
        <circle className="chart-dot" cy={y} r={4.5} fill={line.color} />
        <text className="chart-label" x={LABEL_OFFSET} y={px(labelY + (stacked ? -2 : 4.5))}>
          {line.label}{' '}
          <tspan className="chart-figure" {...(stacked && { x: LABEL_OFFSET, dy: 14 })}>
            {contenderChance(line, point, words)}
          </tspan>
        </text>
      </g>
    );
  });
  return (
    <g transform={`translate(${x},0)`}>
      <line className="needle-cursor" y1={plot.top} y2={plot.bottom} />
      {marks.reverse()}
    </g>
  );
}
