import { expect, test } from 'vitest';
import { labelDots, layOutDots, scaleBar } from '../../src/charts/map/dot-layout.ts';
import { raceMap } from '../../src/maps/race-map.ts';

const FRAME = { width: 600, height: 400, left: 0, top: 0, scale: 1 };

test('dots have areas by their votes, do not overlap, and the largest are named', () => {
  const regions = Array.from({ length: 8 }, (_, at) => ({
    places: [],
    centre: [at < 2 ? 300 : 70 * at, at < 2 ? 100 : 300],
  }));
  const dots = layOutDots(regions, [4000, 1000, 900, 800, 700, 600, 500, 0], FRAME);
  const [large, small] = dots;
  expect(large.radius).toBeCloseTo(2 * small.radius);
  expect(Math.hypot(large.x - small.x, large.y - small.y)).toBeCloseTo(large.radius + small.radius);
  expect(dots[7].radius).toBeGreaterThan(0);
  expect(labelDots(dots, String, FRAME).map(({ text }) => text)).toEqual(['0', '1', '2', '3', '4']);
});

test('a degree of latitude is 111 km on the map, and the scale bar is a round distance', () => {
  const { shapes } = raceMap(
    [-35, -36].map((latitude) => ({
      id: `${latitude}`,
      precinct: `Booth ${-latitude}`,
      point: [149, latitude],
    })),
  );
  expect(Math.round((shapes.height * shapes.metres) / 1000)).toBe(111);
  expect(scaleBar(0.25, 100)).toEqual({ distance: 20, length: 80 });
});
