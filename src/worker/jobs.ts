import { backtest } from './backtest-job.ts';
import { csv } from './csv-job.ts';
import { download } from './download-job.ts';
import { openFiles, readFiles } from './import-job.ts';
import { labChances, labFile, labJoint, labTable, labWorking } from './lab-job.ts';
import { matchMap, readMap } from './map-job.ts';
import { nights } from './nights-job.ts';
import { matchEarlier, readEarlier } from './past-job.ts';
import { recount } from './recount-job.ts';
import { replay } from './replay-job.ts';
import { scenario } from './scenario-job.ts';
import { sheetRows } from './sheet-job.ts';

/** All that a page can ask of the worker. A job is an async generator that takes one plain request. */
export const JOBS = {
  backtest,
  csv,
  labChances,
  labFile,
  labJoint,
  labTable,
  labWorking,
  matchEarlier,
  matchMap,
  nights,
  openFiles,
  readEarlier,
  readFiles,
  readMap,
  download,
  recount,
  replay,
  scenario,
  sheetRows,
};
export type Jobs = typeof JOBS;
