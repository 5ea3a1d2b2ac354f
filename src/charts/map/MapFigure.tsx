import { useLayoutEffect, useMemo, useRef, useState } from 'react';
import type { KeyboardEvent, ReactNode, SyntheticEvent } from 'react';
import type { Region, Shapes } from '../../maps/race-map.ts';
import { MAP_WORDS, type MapView } from '../../words/map-words.ts';
import { offerData } from '../figure/chart-data.ts';
import { Figure } from '../figure/Figure.tsx';
import { ViewSwitch } from '../figure/ViewSwitch.tsx';
import { dots } from '../figure/path.ts';
import { useWidth } from '../figure/use-width.ts';
import type { Shown } from '../page/RaceLayout.tsx';
import { useWords } from '../words-context.ts';
import { CROWDED, LABEL_SIZE, labelDots, layOutDots, scaleBar } from './dot-layout.ts';
import { type ByPlace, type Key, layerOf, type Paint, STRENGTHS, sumAt, viewsOf } from './layers.ts';
import './map.css';

export interface PlacesProps extends ByPlace, Pick<Shown, 'field' | 'selected' | 'onSelectUnit'> {
  readonly shapes?: Shapes;
  /** The ballots that these votes add up to, while that is not the race's count. */
  readonly apart?: number;
}

/** In pixels. */
const TALLEST = 480;
const MARGIN = 8;
/** The most of the map's width that its scale bar takes. */
const SCALE_SHARE = 0.25;
const ARROWS: Readonly<Record<string, readonly [number, number]>> = {
  ArrowLeft: [-1, 0],
  ArrowRight: [1, 0],
  ArrowUp: [0, -1],
  ArrowDown: [0, 1],
};

/** The precincts, coloured by one view of their votes. */
export function MapFigure(props: PlacesProps & { readonly shapes: Shapes }): ReactNode {
  const { shapes, list, votes, apart, field, selected, onSelectUnit } = props;
  const words = useWords();
  const text = MAP_WORDS[words.edition];
  const [chosen, choose] = useState<MapView>('first');
  const [pointed, point] = useState<number>();
  const { regions } = shapes;
  const { rows, mapped, unmapped } = useMemo(() => rowsOf(regions, list.names), [regions, list.names]);
  const views = viewsOf(props, mapped);
  const view = views.includes(chosen) ? chosen : 'first';
  const layer = layerOf(view, props, field, words);
  const paints = rows.map(layer.paint);
  const used = new Set(paints.map(({ key }) => key));
  const picked = regions.findIndex(({ places }) => selected !== null && places.includes(selected));
  const active = pointed ?? picked;
  const outOffMap = view === 'out' ? sumAt(votes.out, unmapped) + votes.outElsewhere : 0;
  const nameOf = (at: number): string => regions[at]!.places.join(' + ');
  const data = (): (string | number)[][] => [
    [text.table.place, layer.caption.title, text.table.ballots, text.table.out],
    ...rows.map((some, at) => [
      nameOf(at),
      paints[at]!.key.label,
      sumAt(votes.ballots, some),
      sumAt(votes.out, some),
    ]),
    [text.table.noShape, '', sumAt(votes.ballots, unmapped), sumAt(votes.out, unmapped) + votes.outElsewhere],
  ];
  // Until a place reports, it is as large as it is expected to be, or as it was last time.
  const sizes = rows.map(
    (some) =>
      sumAt(votes.ballots, some) + sumAt(votes.out, some) ||
      (list.pastBallots ? sumAt(list.pastBallots, some) : 0),
  );
  const isSized = regions.some(({ path }, at) => !path && sizes[at]! > 0);
  const select = (at: number | undefined): void => onSelectUnit(regions[at ?? -1]?.places[0] ?? null);

  function move(event: KeyboardEvent): void {
    const arrow = ARROWS[event.key];
    if (!arrow && event.key !== 'Escape') return;
    event.preventDefault();
    point(undefined);
    select(arrow && (picked < 0 ? 0 : nextToward(regions, picked, arrow)));
  }
  const viewSwitch = views.length > 1 && (
    <ViewSwitch
      className="map-switch"
      label={text.viewSwitch}
      names={text.views}
      {...{ views, view }}
      onChoose={choose}
    />
  );
  return (
    <Figure {...layer.caption} actions={viewSwitch}>
      <div className="chart map" {...offerData(data)}>
        <div
          role="application"
          aria-label={`${layer.caption.title}. ${text.hint}`}
          tabIndex={0}
          onKeyDown={move}
        >
          <Drawing
            {...{ shapes, paints }}
            sizes={isSized ? sizes : undefined}
            outlined={[picked, active]}
            onPoint={point}
            onPick={(at): void => select(at === picked ? undefined : at)}
          />
        </div>
        <p className="map-readout" aria-live={pointed === undefined && picked >= 0 ? 'polite' : 'off'}>
          {regions[active] ? (
            <>
              <strong>{nameOf(active)}</strong> {layer.describe(rows[active]!).join(' · ')}
            </>
          ) : (
            <span className="screen-only">{text.hint}</span>
          )}
        </p>
        <Legend keys={layer.keys.filter((key) => used.has(key))} />
        <p className="chart-note">
          {layer.steps} {isSized && `${text.dotSizes} `}
          {apart === undefined ? (
            text.account(sumAt(votes.ballots, mapped), sumAt(votes.ballots, unmapped))
          ) : (
            <strong>{text.apart(apart)}</strong>
          )}
          {outOffMap > 0 && ` ${text.outOffMap(outOffMap)}`}
          {shapes.simulated && ` ${text.simulated}`}
        </p>
      </div>
    </Figure>
  );
}

/** Each region's positions in the list of places; all of those; and the rest. */
function rowsOf(
  regions: readonly Region[],
  names: readonly string[],
): { rows: number[][]; mapped: number[]; unmapped: number[] } {
  const left = new Map(names.map((name, row) => [name, row]));
  const rows = regions.map(({ places }) => places.flatMap((name) => left.get(name) ?? []));
  const mapped = new Set(rows.flat());
  return { rows, mapped: [...mapped], unmapped: [...names.keys()].filter((row) => !mapped.has(row)) };
}

/** The nearest region in a direction. A step aside counts double. */
function nextToward(regions: readonly Region[], from: number, [dx, dy]: readonly [number, number]): number {
  const [x, y] = regions[from]!.centre;
  const distances = regions.map(({ centre }, at) => {
    const [east, south] = [centre[0] - x, centre[1] - y];
    const [ahead, aside] = [east * dx + south * dy, Math.abs(east * dy + south * dx)];
    // Dots at one spot follow each other in their order.
    const isNext = ahead > 0 || (ahead === 0 && aside === 0 && (at - from) * (dx + dy) > 0);
    return isNext ? ahead + 2 * aside : Infinity;
  });
  const least = distances.reduce((a, b) => Math.min(a, b));
  return least === Infinity ? from : distances.indexOf(least);
}

interface DrawingProps {
  readonly shapes: Shapes;
  readonly paints: readonly Paint[];
  /** Each region's votes, if dots are to be sized by them. */
  readonly sizes?: readonly number[];
  readonly outlined: readonly number[];
  readonly onPoint: (region: number | undefined) => void;
  readonly onPick: (region: number | undefined) => void;
}

/** React makes the paths once. After that only the fills that change are touched, which keeps a scrub quick. */
function Drawing({ shapes, paints, sizes, outlined, onPoint, onPick }: DrawingProps): ReactNode {
  const [box, width] = useWidth();
  const group = useRef<SVGGElement>(null);
  const { distance: unit } = MAP_WORDS[useWords().edition];
  const { regions } = shapes;
  const scale = Math.min((width - 2 * MARGIN) / shapes.width, (TALLEST - 2 * MARGIN) / shapes.height);
  const [left, height] = [(width - shapes.width * scale) / 2, Math.ceil(shapes.height * scale) + 2 * MARGIN];
  const sized = JSON.stringify(sizes ?? []);
  const { outlines, labels } = useMemo(() => {
    const frame = { width, height, left, top: MARGIN, scale };
    const votes = JSON.parse(sized) as number[];
    const laidOut = layOutDots(
      regions,
      regions.map((_, at) => votes[at] ?? 0),
      frame,
    );
    const outlines = regions.map(({ path }) => path);
    for (const { region, x, y, radius } of laidOut)
      outlines[region] = dots([[(x - left) / scale, (y - MARGIN) / scale]], radius / scale);
    return { outlines, labels: labelDots(laidOut, (at) => regions[at]!.places.join(' + '), frame) };
  }, [regions, sized, width, height, left, scale]);
  // Dots have no coast or border by which to judge a distance.
  const hasDots = regions.some(({ path }) => !path);
  const bar =
    hasDots &&
    shapes.metres &&
    scale > 0 &&
    scale < Infinity &&
    scaleBar(shapes.metres / unit.metres / scale, SCALE_SHARE * width);
  const paths = useMemo(() => outlines.map((d, at) => <path key={at} data-region={at} d={d} />), [outlines]);
  const painted = useRef<readonly Paint[]>([]);
  useLayoutEffect(() => {
    const before = painted.current;
    paints.forEach(({ key: { color }, strength }, at) => {
      if (before[at]?.key.color === color && before[at].strength === strength) return;
      const { style } = group.current!.children[at] as SVGElement;
      style.fill = color;
      style.fillOpacity = String(strength);
    });
    painted.current = paints;
  }, [paints]);
  const regionAt = ({ target }: SyntheticEvent): number | undefined => {
    const { region } = (target as SVGElement).dataset;
    return region === undefined ? undefined : Number(region);
  };
  return (
    <div ref={box}>
      <svg
        aria-hidden
        width={width}
        height={height}
        onPointerOver={(event): void => onPoint(regionAt(event))}
        onPointerLeave={(): void => onPoint(undefined)}
        onClick={(event): void => onPick(regionAt(event))}
      >
        <g transform={`translate(${left} ${MARGIN}) scale(${scale})`}>
          <g ref={group} className="map-regions" strokeWidth={(regions.length > CROWDED ? 0.5 : 1) / scale}>
            {paths}
          </g>
          {[...new Set(outlined)].map(
            (at) =>
              regions[at] && (
                <path key={at} className="map-outline" strokeWidth={2 / scale} d={outlines[at]} />
              ),
          )}
        </g>
        <g className="map-names" fontSize={LABEL_SIZE}>
          {labels.map(({ text, x, y, line }, at) => (
            <g key={at}>
              <line x1={line[0]} y1={line[1]} x2={line[2]} y2={line[3]} />
              <text x={x} y={y} dy="0.35em" textAnchor="middle">
                {text}
              </text>
            </g>
          ))}
        </g>
      </svg>
      {bar && (
        <p className="map-scale" aria-hidden>
          <span style={{ width: bar.length }} />
          {bar.distance} {unit.label}
        </p>
      )}
    </div>
  );
}

function Legend({ keys }: { readonly keys: readonly Key[] }): ReactNode {
  return (
    <ul className="map-legend">
      {keys.map(({ label, color, shaded }, at) => (
        <li key={at}>
          {(shaded ? STRENGTHS : [1]).map((opacity) => (
            <span key={opacity} className="chart-swatch" style={{ background: color, opacity }} />
          ))}
          {label}
        </li>
      ))}
    </ul>
  );
}
