import { readdirSync, readFileSync } from 'node:fs';
import { availableParallelism } from 'node:os';
import type { TestUserConfig } from 'vitest/config';
import type { TestSequencer, TestSpecification } from 'vitest/node';

/** A file that replaces modules, clocks or globals, or fills the page's stores, gets a process of its own. */
const LEAVES_TRACES = /\bvi\s*\.(mock|doMock|spyOn|stub|useFakeTimers)|globalThis|\/src\/app\//;
/** Started late, one of these would run on alone while the other cores stood idle. */
const LONGEST = /\/test\/(server|desk|cli)\//;

class LongestFirst implements TestSequencer {
  shard = (files: TestSpecification[]): TestSpecification[] => files;

  /** A process goes on to the next file only if that is of the same project, so the projects are kept apart. */
  sort(files: TestSpecification[]): TestSpecification[] {
    const turn = ({ project, moduleId }: TestSpecification): number =>
      project.config.isolate ? 0 : LONGEST.test(moduleId) ? 1 : 2;
    return files.toSorted((a, b) => turn(a) - turn(b) || a.moduleId.localeCompare(b.moduleId));
  }
}

/** Vitest's settings. Most files share their processes, so that the source is loaded and optimised once. */
export function unitTests(): TestUserConfig {
  const files = readdirSync('test', { recursive: true, encoding: 'utf8' })
    .filter((name) => /\.test\.tsx?$/.test(name))
    .map((name) => `test/${name.replaceAll('\\', '/')}`);
  const apart = files.filter((file) => LEAVES_TRACES.test(readFileSync(file, 'utf8')));
  return {
    testTimeout: 90_000,
    hookTimeout: 90_000,
    // At any moment, about one file is waiting for a server's timer.
    maxWorkers: availableParallelism() + 1,
    // Node reads this file at every start, and no test needs it: all their servers are on this machine.
    env: { NODE_EXTRA_CA_CERTS: '' },
    sequence: { sequencer: LongestFirst },
    projects: [
      { extends: true, test: { name: 'apart', include: apart } },
      {
        extends: true,
        test: { name: 'together', include: ['test/**/*.test.{ts,tsx}'], exclude: apart, isolate: false },
      },
    ],
  };
}
