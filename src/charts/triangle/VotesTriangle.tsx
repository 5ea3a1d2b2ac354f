import { useMemo, useState, type ReactElement } from 'react';
import type { LastThree } from '../../forecast/insight.ts';
import { TRIANGLE_WORDS, withEstimates, type TriangleWords } from '../../words/triangle.ts';
import { HiddenTable } from '../figure/HiddenTable.tsx';
import { fitText } from '../figure/labels.ts';
import { dots, nearest, polygon, polyline, px } from '../figure/path.ts';
import { useWidth } from '../figure/use-width.ts';
import { clampIndex } from '../history.ts';
import { Scrubber, type HistoryProps } from '../needle/Scrubber.tsx';
import { useWords } from '../words-context.ts';
import { CORNERS, triple } from './regions.ts';
import { layOutVotes, type VotesLayout } from './votes-layout.ts';
import { heldToPair, isInSight, sceneOf, zoomOf, type Zoom } from './votes-scene.ts';
import { pathTable, storyOf } from './votes-story.ts';
import type { TwoCandidateCount } from '../../election/swing.ts';
import { tellPair } from '../standings/two-candidate.ts';

const NAME_SIZE = 14;
/** A path of more moments than this is drawn finer, or its turns would blot out the cloud. */
const LONG_PATH = 15;
const ALL_BUT_SURE = 0.99;
const WEAKEST_FIRST = ['assumed', 'inferred', 'counted'] as const;

export interface VotesTriangleProps extends HistoryProps {
  /** Of the history's last moment. */
  readonly lastThree: LastThree;
  /** Of the moment on show. */
  readonly twoCandidate?: TwoCandidateCount;
}

/** Three candidates' shares of the votes, over the regions in which each would win. */
export function VotesTriangle(props: VotesTriangleProps): ReactElement {
  const { field, history, lastThree, onHover, onSelect } = props;
  const words = useWords();
  const isEstimated = history.at(-1)?.threeWay?.some(({ estimated }) => estimated);
  const text = isEstimated ? withEstimates(TRIANGLE_WORDS[words.edition]) : TRIANGLE_WORDS[words.edition];
  const [ref, width] = useWidth(props.width);
  const at = clampIndex(history, props.at);
  const final = Boolean(history[at]?.final);
  const pair = at === history.length - 1 ? props.twoCandidate : undefined;
  const scene = useMemo(
    () => sceneOf(pair ? heldToPair(lastThree, history[at]!, pair) : lastThree, history, at),
    [lastThree, pair, history, at],
  );
  const stop = scene.path[at];
  // The frame holds still under a pointer, or the path would slide away from it.
  const [held, hold] = useState<Zoom>();
  const zoom = held && stop && isInSight(held, stop.shares) ? held : zoomOf(scene, history);

  const entrants = triple((i) => field.get(lastThree.candidates[i]));
  const names = triple((i) => entrants[i].short);
  const layout = layOutVotes(
    scene,
    zoom,
    {
      regions: triple((i) => [text.wouldWin(names[i]), names[i]]),
      borders: text.borders,
      now: final ? text.end : at === history.length - 1 ? text.now : text.then,
      start: words.ternary.start,
    },
    width,
  );
  const { vertices, points, trail, start, locator } = layout;
  const now = points[at];
  const nearBorder = layout.borders[layout.nearest];
  // An estimate of the final round has no place beside its count.
  const counted = final && pair?.complete && stop?.standIn && tellPair(field, pair, words).sides;
  const story = counted
    ? {
        heading: `${words.swing.pair}:`,
        text: `${counted.map(({ short, figure }) => `${short} ${figure}`).join(', ')}.`,
      }
    : storyOf(scene, names, final, text);
  const shares = stop ? CORNERS.map((i) => `${names[i]} ${words.percent(stop.shares[i])}`) : [];
  const basis = WEAKEST_FIRST.find((kind) => scene.three.basis.includes(kind))!;
  const standsIn = Boolean(trail.standIn || stop?.standIn);
  const notes = [
    text.scale(Math.round(100 * layout.gridStep)),
    scene.closeness &&
      !final &&
      scene.three.probability < ALL_BUT_SURE &&
      text.likeliest(words.chance(scene.three.probability, false)),
    text.basis[basis],
    standsIn && text.standIn,
  ];
  const regions = (outlines: readonly string[]): ReactElement[] =>
    CORNERS.map((i) => <path key={i} className="triangle-region" d={outlines[i]} fill={entrants[i].color} />);
  return (
    <div ref={ref} className="chart triangle" data-long={history.length > LONG_PATH || undefined}>
      <p className="triangle-story">
        <strong>{story.heading}</strong> {story.text}
      </p>
      <div onPointerEnter={() => hold(zoom)} onPointerLeave={() => hold(undefined)}>
        <Scrubber
          {...{ history, at, onHover, onSelect }}
          label={text.title}
          reading={`${stop ? `${words.list(shares)}. ` : ''}${story.heading} ${story.text}`}
          locate={(pointer) => nearest(points, pointer)}
        >
          <svg width={width} height={layout.height} aria-hidden>
            {regions(layout.regions)}
            <path className="triangle-grid" d={layout.grid} />
            <path className="triangle-frame" d={polygon(vertices)} />
            {nearBorder && <path className="triangle-near" d={polyline(nearBorder.line)} />}
            {layout.borders.map(({ kind, line }, i) => (
              <path key={i} className={`triangle-${kind}`} d={polyline(line)} />
            ))}
            {CORNERS.map((corner) => (
              <path
                key={corner}
                className="triangle-finish"
                d={dots(
                  layout.finishes.flatMap(({ at, winner }) => (winner === corner ? [at] : [])),
                  width < 400 ? 2.2 : 2.8,
                )}
                fill={entrants[corner].color}
              />
            ))}
            <path className="triangle-path triangle-later" d={trail.later} />
            <path className="triangle-casing" d={trail.counted + trail.standIn} />
            <path className="triangle-path" d={trail.counted} />
            <path className="triangle-path triangle-standIn" d={trail.standIn} />
            {start && <circle className="triangle-hollow" cx={start[0]} cy={start[1]} r={3} />}
            {layout.labels.map(({ kind, text: label, at: [x, y], degrees }, i) => (
              <text
                key={i}
                className={`triangle-label triangle-label-${kind}`}
                transform={`translate(${px(x)} ${px(y)}) rotate(${degrees})`}
                dy={4}
              >
                {label}
              </text>
            ))}
            {now && <circle className="triangle-now" cx={now[0]} cy={now[1]} r={6.5} />}
            {now && stop?.standIn && <circle className="triangle-hollow" cx={now[0]} cy={now[1]} r={3.5} />}
            {CORNERS.map((i) => {
              const [x, y] = vertices[i];
              return (
                <g key={i} textAnchor={(['start', 'end', 'middle'] as const)[i]}>
                  <circle className="chart-dot" cx={x} cy={y} r={5} fill={entrants[i].color} />
                  <text className="triangle-name" x={x} y={px(y + (i === 2 ? -28 : 22))}>
                    {fitText(names[i], 0.45 * layout.side, NAME_SIZE)}
                    <tspan className="triangle-share" x={x} dy={16}>
                      {stop && text.ofVotes(words.percent(stop.shares[i]))}
                    </tspan>
                  </text>
                </g>
              );
            })}
            {locator && (
              <g>
                {regions(locator.regions)}
                <path className="triangle-window" d={locator.frame} />
                <text className="chart-aside" x={locator.captionAt[0]} y={locator.captionAt[1]}>
                  {text.zoomed}
                </text>
              </g>
            )}
          </svg>
        </Scrubber>
      </div>
      <Key {...{ layout, text, standsIn }} colors={entrants.map(({ color }) => color)} />
      <p className="chart-note triangle-notes">{notes.filter(Boolean).join(' ')}</p>
      <HiddenTable caption={text.title} {...pathTable(scene, names, history, words, text)} />
    </div>
  );
}

interface KeyProps {
  readonly layout: VotesLayout;
  readonly text: TriangleWords;
  readonly standsIn: boolean;
  readonly colors: readonly string[];
}

/** A key to the marks that are drawn, and to no others. */
function Key({ layout: { borders, trail, finishes }, text, standsIn, colors }: KeyProps): ReactElement {
  const line = (className: string): ReactElement => <path className={className} d="M1,6H23" />;
  const has = (wanted: string): boolean => borders.some(({ kind }) => kind === wanted);
  const bent = (className: string): ReactElement => <path className={className} d="M1,9L8,3L15,9L23,4" />;
  const marks = [
    ['final', has('final') && line('triangle-final')],
    ['third', has('third') && line('triangle-third')],
    ['path', trail.counted !== '' && bent('triangle-path')],
    ['standIn', standsIn && bent('triangle-path triangle-standIn')],
    [
      'finishes',
      finishes.length > 0 &&
        colors.map((color, i) => <circle key={i} cx={4 + 8 * i} cy={i === 1 ? 4 : 8} r={2.8} fill={color} />),
    ],
  ] as const;
  return (
    <div className="triangle-key" aria-hidden>
      {marks.map(
        ([name, mark]) =>
          mark && (
            <span key={name}>
              <svg width={24} height={12}>
                {mark}
              </svg>
              {text.key[name]}
            </span>
          ),
      )}
    </div>
  );
}
