// Fails the build if a race's JSON can outgrow its budget.
import { gzipSync } from 'node:zlib';
import { compactRace, RACE_BUDGET_BYTES } from '../../../src/server/publish/compact.ts';
import { longNight } from './long-night.ts';

const bytes = gzipSync(JSON.stringify(compactRace(longNight()))).length;
console.log(`A race of 13 after 1,000 drops costs ${bytes} bytes gzipped (budget ${RACE_BUDGET_BYTES}).`);
if (bytes > RACE_BUDGET_BYTES) process.exitCode = 1;
