// Each limit is the shipped model's score and about 2%. A change that improves a score should lower its limit.
import { readdirSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { normal, seededRandom } from '../../src/election/random.ts';
import { backtestSeats } from '../../src/fit/australia/backtest.ts';
import { readFeed, readSeats } from '../../src/fit/australia/history.ts';
import { FITTED } from '../../src/forecast/calibrated/fitted.ts';
import { forecastAll } from '../../src/index.ts';
import { forecast } from '../../src/forecast/forecast.ts';
import { backtestContest, scored as judged } from '../../src/replay/backtest.ts';
import { summarise } from '../../src/replay/backtest-summary.ts';
import { demonstration } from '../../src/replay/demonstration.ts';
import { countOf } from '../engine/elections.ts';
import { corpusFiles, hasSharedData, sharedJson, sharedPath } from '../shared-data.ts';

const scored = (counts, options) =>
  summarise(counts.flatMap((count) => backtestContest(count, options, forecast)));
const every = (step, items) => items.filter((_, i) => i % step === 0);

function expectNoWorse({ logLoss, margin, wrongCalls, called }, limits) {
  expect(logLoss).toBeLessThan(limits.logLoss);
  expect(margin.intervalScore).toBeLessThan(limits.intervalScore);
  expect(called).toBeGreaterThan(limits.called);
  expect(wrongCalls).toBe(0);
}

/** A simulated count of early mail, polling places, and then a week of late mail whose lean wanders. */
function drifting(seed) {
  const random = seededRandom(seed);
  const base = 0.5 + 0.06 * normal(random);
  let late = base + 0.04 * normal(random);
  const releases = [
    [0, 20_000, base],
    [4, 10_000, base + 0.07 * normal(random)],
    ...[1, 2, 3, 4, 5].map((day) => [24 * day, 3000, (late += 0.012 * normal(random))]),
  ];
  const units = releases.map(([hours, ballots, share], i) => ({
    id: `${i}`,
    reportedAt: new Date(Date.UTC(2026, 10, 4, hours)).toISOString(),
    firstChoices: { A: Math.round(ballots * share), B: Math.round(ballots * (1 - share)) },
  }));
  return { ...countOf(2, {}), id: `drifting-${seed}`, complete: true, units };
}

describe('accuracy is no worse', () => {
  it('on simulated races', () => {
    expectNoWorse(scored(demonstration(), { nights: 1 }), {
      logLoss: 0.341,
      intervalScore: 1.85,
      called: 0.34,
    });
  });

  it('on simulated releases', () => {
    const counts = Array.from({ length: 40 }, (_, i) => drifting(i + 1));
    expectNoWorse(scored(counts, { only: 'real' }).real, {
      logLoss: 0.0927,
      intervalScore: 0.796,
      called: 0.47,
    });
  });

  describe.skipIf(!hasSharedData)('on real contests', () => {
    const sample = () => every(8, corpusFiles()).map((file) => sharedJson('corpus', file));

    it('with rankings', () => {
      expectNoWorse(scored(sample(), { nights: 1 }), { logLoss: 0.17, intervalScore: 1.91, called: 0.47 });
    });

    it('from first choices', () => {
      expectNoWorse(scored(sample(), { nights: 1, firstChoices: true }), {
        logLoss: 0.134,
        intervalScore: 2.8,
        called: 0.34,
      });
    });

    it('at their real releases', () => {
      const files = every(6, readdirSync(sharedPath('nights', 'los-angeles-2024')).sort());
      const counts = files.map((file) => sharedJson('nights', 'los-angeles-2024', file));
      expectNoWorse(scored(counts, { only: 'real' }).real, {
        logLoss: 0.0163,
        intervalScore: 0.832,
        called: 0.85,
      });
    });

    it('in Australia at 19:55 on election night 2022', async () => {
      const [night, final] = await Promise.all(
        ['2022-at-1955.xml', '2022-final.xml'].map((name) => readFeed(sharedPath(), name)),
      );
      const rows = forecastAll(night.map(({ count }) => count)).map((line, at) => ({
        order: 'by-group',
        ...judged(line, final[at].winner, {}),
      }));
      const { forecasts, brier, logLoss, called, wrongCalls } = summarise(rows);
      expect({ forecasts, wrongCalls }).toEqual({ forecasts: 38, wrongCalls: 0 });
      expect(brier).toBeLessThan(0.03);
      expect(logLoss).toBeLessThan(0.06);
      expect(called).toBeGreaterThan(0.55);
    });

    it(
      'on a simulated night of 2019’s booths, beside plain matched swing',
      { timeout: 120_000 },
      async () => {
        const seats = every(3, await readSeats(sharedPath(), [2019]));
        for (const stage of backtestSeats(seats, FITTED, { stages: [0.1, 0.5] })) {
          const [model, plain] = [summarise(stage.model), summarise(stage.plain)];
          expect(model.wrongCalls).toBe(0);
          expect(model.margin.intervalScore).toBeLessThan(0.95 * plain.margin.intervalScore);
        }
      },
    );
  });
});
