import { geoAzimuthalEqualArea, geoCentroid } from 'd3-geo';
import type { MultiPolygon, Position } from 'geojson';
import { merge, neighbors } from 'topojson-client';
import { topology } from 'topojson-server';
import { presimplify, quantile, simplify } from 'topojson-simplify';
import { type Boundary, extentOf, positionsOf } from './boundaries.ts';

/** The longer side of a drawing. Its positions are whole numbers. */
const SIZE = 2000;
/** Corners are snapped to this finer grid first, so that neighbours share their borders. */
const SNAP = 4 * SIZE;
/** A corner that adds less area than this is under a pixel on a screen. */
const LEAST_AREA = 6;
/** About 100 kB gzipped. */
const MOST_CORNERS = 30_000;

/** In metres. */
const EARTH_RADIUS = 6_371_000;

export interface Outline {
  /** SVG path data. Without it, it is drawn as a dot. */
  readonly path?: string;
  readonly centre: readonly [number, number];
}

export interface Drawing {
  readonly width: number;
  readonly height: number;
  /** On the ground, for one unit of the drawing. Absent if the positions were not in degrees. */
  readonly metres?: number;
  readonly outlines: readonly Outline[];
  /** The outlines that share a border with each. */
  readonly neighbours: readonly (readonly number[])[];
}

type Polygons = Extract<Parameters<typeof merge>[1], unknown[]>;

export const isInDegrees = (features: readonly Boundary[]): boolean =>
  features.every((each) => positionsOf(each).every(([x, y]) => Math.abs(x!) <= 360 && Math.abs(y!) <= 90));

/** One outline for each group of features: projected, dissolved and simplified, with shared borders kept shared. */
export function drawShapes(groups: readonly (readonly Boundary[])[], inDegrees: boolean): Drawing {
  const positions = groups.flat().flatMap(positionsOf);
  const flatten = inDegrees ? projectionFor(positions) : ([x, y]: Position): Position => [x!, -y!];
  const [left, top, right, bottom] = extentOf(positions.map(flatten));
  const scale = SIZE / (Math.max(right - left, bottom - top) || 1);
  const place = (position: Position): Position => {
    const [x, y] = flatten(position);
    return [(x! - left) * scale, (y! - top) * scale];
  };
  const geometries = groups.map((features): MultiPolygon => ({
    type: 'MultiPolygon',
    coordinates: features
      .flatMap(({ geometry }) => (geometry.type === 'Point' ? [] : geometry.coordinates))
      .map((rings) => wound(rings.map((ring) => ring.map(place)))),
  }));
  const whole = presimplify(topology(Object.fromEntries(geometries.entries()), SNAP) as never);
  const corners = whole.arcs.reduce((sum, arc) => sum + arc.length, 0);
  const least = corners > MOST_CORNERS ? quantile(whole, MOST_CORNERS / corners) : 0;
  const simple = simplify(whole, Math.max(LEAST_AREA, least));
  const objects = groups.map((_, at) => simple.objects[at]) as Polygons;

  const outlines = objects.map((object, at): Outline => {
    const polygons = object.arcs?.length ? merge(simple, [object]).coordinates.map(wound) : [];
    const path = polygons.flat().map(pathOf).join('');
    const largest = polygons.map(([ring]) => ring!).sort((a, b) => areaOf(b) - areaOf(a))[0];
    const [x0, y0, x1, y1] = extentOf(largest ?? groups[at]!.flatMap(positionsOf).map(place));
    return { ...(path && { path }), centre: [Math.round((x0 + x1) / 2), Math.round((y0 + y1) / 2)] };
  });
  return {
    width: Math.ceil((right - left) * scale),
    height: Math.ceil((bottom - top) * scale),
    ...(inDegrees && {
      metres: Number((EARTH_RADIUS / geoAzimuthalEqualArea().scale() / scale).toPrecision(4)),
    }),
    outlines,
    neighbours: neighbors(objects).map((near, at) => near.filter((other) => other !== at)),
  };
}

/** Centred on the shapes and applied corner by corner, so neither winding nor the antimeridian matters. */
function projectionFor(coordinates: Position[]): (position: Position) => Position {
  const [longitude, latitude] = geoCentroid({ type: 'MultiPoint', coordinates });
  const projection = geoAzimuthalEqualArea().rotate([-longitude, -latitude]);
  return (position) => projection(position as [number, number])!;
}

function areaOf(ring: readonly Position[]): number {
  let twice = 0;
  for (let at = 1; at < ring.length; at++)
    twice += ring[at - 1]![0]! * ring[at]![1]! - ring[at]![0]! * ring[at - 1]![1]!;
  return twice / 2;
}

/** The largest ring first, and its holes wound against it. */
function wound(rings: readonly Position[][]): Position[][] {
  return rings
    .toSorted((a, b) => Math.abs(areaOf(b)) - Math.abs(areaOf(a)))
    .map((ring, at) => (areaOf(ring) > 0 === (at === 0) ? ring : ring.toReversed()));
}

function pathOf(ring: readonly Position[]): string {
  const corners = ring.map(([x, y]) => [Math.round(x!), Math.round(y!)] as const);
  const steps = corners
    .slice(1, -1)
    .map(([x, y], at) => `${x - corners[at]![0]} ${y - corners[at]![1]}`)
    .filter((step) => step !== '0 0');
  return steps.length < 2 ? '' : `M${corners[0]!.join(' ')}l${steps.join(' ').replaceAll(' -', '-')}z`;
}
