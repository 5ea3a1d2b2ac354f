import type { Unit, UnitLabel } from '../election/count.ts';
import { indexed } from '../past/match-places.ts';
import { type Place, placesOf } from '../past/place-name.ts';
import type { PlaceMatch } from '../past/report.ts';
import type { Ground } from '../replay/order.ts';
import type { Boundaries, Boundary, MapOptions } from './boundaries.ts';
import { drawShapes, isInDegrees, type Outline } from './draw-shapes.ts';
import { fieldsOf, matchShapes, type ShapeMatching } from './match-shapes.ts';

export type LocatedUnit = UnitLabel & Pick<Unit, 'point'>;

/** What is drawn in one colour: a precinct, or several that share a shape. */
export interface Region extends Outline {
  /** The names of its places. */
  readonly places: readonly string[];
}

/** A race's map, ready to draw. It holds no votes. */
export interface Shapes {
  readonly format: 'map/1';
  readonly simulated?: boolean;
  readonly width: number;
  readonly height: number;
  /** On the ground, for one unit of the drawing, where that is known. */
  readonly metres?: number;
  readonly regions: readonly Region[];
}

/** What an editor checks. A place's `earlier` has the names of its shapes. */
export interface MapReport {
  readonly source: string;
  /** The fields in use, and all that the file has. */
  readonly fields: readonly string[];
  readonly allFields: readonly string[];
  readonly places: readonly (PlaceMatch & { readonly doubtful?: boolean })[];
  readonly choices: readonly string[];
}

/** With no shape and no point it has no `shapes`, and without a file no `report`. */
export interface RaceMap {
  readonly shapes?: Shapes;
  readonly ground?: Ground;
  readonly report?: MapReport;
}

/** One shape is no map. */
const FEWEST_REGIONS = 2;

export function raceMap(
  units: readonly LocatedUnit[],
  boundaries?: Boundaries,
  options?: MapOptions,
): RaceMap {
  const places = inOrder(placesOf(units));
  const matching = boundaries && matchShapes(places, boundaries, options);
  const report = matching && reportOf(places, boundaries, matching);
  const shapesOf = (place: Place): readonly number[] => matching?.placed.get(place)?.shapes ?? [];
  const groups = sharing(places, shapesOf).map((members) => ({
    members,
    features: [...new Set(members.flatMap(shapesOf))].map((at) => boundaries!.features[at]!),
  }));
  const inDegrees = isInDegrees(groups.flatMap(({ features }) => features));
  for (const place of inDegrees ? places : []) {
    const point = place.units.map(({ at }) => units[at]!.point).find(Boolean);
    if (point && shapesOf(place).length === 0) groups.push({ members: [place], features: [dotAt(point)] });
  }
  if (groups.length < FEWEST_REGIONS) return { report };

  const { width, height, metres, outlines, neighbours } = drawShapes(
    groups.map(({ features }) => features),
    inDegrees,
  );
  const regions = outlines.map((outline, at) => ({
    places: groups[at]!.members.map(({ name }) => name),
    ...outline,
  }));
  const ids = groups.map(({ members }) =>
    members.flatMap((place) => place.units.map(({ at }) => units[at]!.id)),
  );
  return {
    shapes: {
      format: 'map/1',
      ...(boundaries?.simulated && { simulated: true }),
      width,
      height,
      ...(metres && { metres }),
      regions,
    },
    ground: outlines.map(({ centre }, at) => ({ units: ids[at]!, centre, neighbours: neighbours[at]! })),
    report,
  };
}

/** Each race is matched by itself, as its map is. Where two differ on a place, the one that lacks it is told of. */
export function mapReport(
  rosters: readonly (readonly UnitLabel[])[],
  boundaries: Boundaries,
  options?: MapOptions,
): MapReport {
  const reports = (rosters.length > 0 ? rosters : [[]]).map((units) => {
    const places = inOrder(placesOf(units));
    return reportOf(places, boundaries, matchShapes(places, boundaries, options));
  });
  const places = new Map<string, MapReport['places'][number]>();
  for (const place of reports.flatMap((report) => report.places))
    if (!places.has(place.name) || !place.rule) places.set(place.name, place);
  return {
    ...(reports.find(({ fields }) => fields.length > 0) ?? reports[0]!),
    places: [...places.values()],
  };
}

/** By name, so that the map is the same in whatever order the units came. */
const inOrder = (places: readonly Place[]): Place[] =>
  places.filter(({ key }) => key).sort((a, b) => (a.name < b.name ? -1 : 1));

const dotAt = (point: readonly number[]): Boundary => ({
  type: 'Feature',
  properties: {},
  geometry: { type: 'Point', coordinates: [...point] },
});

function reportOf(
  places: readonly Place[],
  boundaries: Boundaries,
  { fields, names, placed }: ShapeMatching,
): MapReport {
  return {
    source: boundaries.source,
    fields,
    allFields: fieldsOf(boundaries),
    places: places.map((place) => {
      const { shapes = [], ...how } = placed.get(place) ?? {};
      return { name: place.name, ...how, earlier: [...new Set(shapes.map((at) => names[at]!))] };
    }),
    choices: [...new Set(names)],
  };
}

/** The places that have shapes, with those that share one put together. */
function sharing(places: readonly Place[], shapesOf: (place: Place) => readonly number[]): Place[][] {
  const on = indexed(places, shapesOf);
  const seen = new Set<Place>();
  return places.flatMap((first) => {
    if (seen.has(first) || shapesOf(first).length === 0) return [];
    const group = new Set([first]);
    for (const place of group) {
      seen.add(place);
      for (const other of shapesOf(place).flatMap(on)) group.add(other);
    }
    return [[...group]];
  });
}
