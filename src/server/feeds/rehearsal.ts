import { stat } from 'node:fs/promises';
import { resolve } from 'node:path';
import { groupBy } from '../../desk/matching/fuller.ts';
import { type Count, countedBallots, type Unit, unitBallots } from '../../election/count.ts';
import { InputError } from '../../election/input-error.ts';
import { plainText } from '../../election/spelling.ts';
import type { RehearsalSource } from '../../formats/election/sources.ts';
import { importContests, importFiles } from '../../formats/import-files.ts';
import type { ContestsResult, ImportResult } from '../../formats/import-types.ts';
import { fileOfBytes } from '../../formats/source.ts';
import { outstandingUnit } from '../../replay/part-of-unit.ts';
import { planReplay } from '../../replay/replay.ts';
import { withPairBehind } from '../../replay/simulate-swing.ts';
import { firstChoicesOnly } from '../../replay/snapshots.ts';
import { diskFiles } from '../disk-files.ts';
import { type Feed, messageOf, pause } from './feed.ts';

/** A count with fewer units than this is cut through its units, so that there is a night to watch. */
const FEW_UNITS = 10;
const STEPS_FOR_FEW_UNITS = 20;
const RETRY_SECONDS = 5;

interface Step {
  readonly units: readonly Unit[];
  readonly inHeadStart: boolean;
  readonly last: boolean;
}

/** The last file from which a contest was asked for by name. Its other contests are likely to be asked for next. */
let lastRead: { readonly stamp: string; readonly result: Promise<ContestsResult | undefined> } | undefined;

/** A whole election's file is read once, however many races rehearse it. */
async function contestIn(path: string, { contest, mapping }: RehearsalSource): Promise<ImportResult> {
  const files = await diskFiles([path]);
  if (contest !== undefined) {
    const stamp = JSON.stringify([path, (await stat(path)).ctimeMs, files.map(({ size }) => size), mapping]);
    // The file's faults are left to the reading of the one contest, which may not meet them.
    if (lastRead?.stamp !== stamp)
      lastRead = { stamp, result: importContests(files, { mapping }).catch(() => undefined) };
    const all = await lastRead.result;
    const [named, namesake] = (all?.status === 'imported' ? all.contests : []).filter(
      (each) => plainText(each.contest.name) === plainText(contest),
    );
    if (named?.result.status === 'imported' && !namesake) return named.result;
  }
  return importFiles(files, { contest, mapping });
}

export async function rehearsedCount(source: RehearsalSource, dir: string): Promise<Count> {
  const { file } = source;
  const result = await contestIn(resolve(dir, file), source);
  if (result.status === 'confirm-mapping')
    throw new InputError(`${file}: ${result.question.why} Give the source a "mapping".`);
  if (result.status === 'choose-contest')
    throw new InputError(
      `${file}: there are ${result.contests.length} contests; give the source a "contest"`,
    );
  if (result.input.format !== 'count/1' || countedBallots(result.input) === 0)
    throw new InputError(`${file}: it holds no ballots to rehearse`);
  return result.input;
}

/** Every run sends the same bytes, so after a restart it hurries through what the desk already has. */
export async function rehearse(source: RehearsalSource, dir: string, feed: Feed): Promise<void> {
  const count = await rehearsedCount(source, dir);
  const { id, contest, candidates } = count;
  const steps = stepsOf(count, source);
  const wait = source.duration / Math.max(1, steps.filter((step) => !step.inHeadStart).length);
  for (const [index, { units, last }] of steps.entries()) {
    const drop: Count = { format: 'count/1', id, contest, candidates, complete: last, units };
    const file = fileOfBytes(`rehearsal-${index + 1}.json`, Buffer.from(JSON.stringify(drop)));
    while (!feed.signal.aborted) {
      try {
        const { status } = await feed.deliver([file]);
        feed.succeeded();
        if (status !== 'duplicate' && steps[index + 1]?.inHeadStart === false) await pause(wait, feed.signal);
        break;
      } catch (error) {
        if (error instanceof InputError) throw error;
        feed.failed(messageOf(error));
        await pause(RETRY_SECONDS, feed.signal);
      }
    }
  }
}

/** The units that each drop brings: a release a drop in the order reported, or else a step of a replay. */
function dropsOf(
  count: Count,
  { order, seed, steps }: RehearsalSource,
): { drops: Unit[][]; arrivals: readonly Unit[] } {
  const few = count.units.filter((unit) => unitBallots(unit) > 0).length < FEW_UNITS;
  const isByRelease = order === 'reported' && steps === undefined;
  const plan = planReplay(count, {
    order,
    seed,
    steps: few && !isByRelease ? (steps ?? STEPS_FOR_FEW_UNITS) : steps,
  });
  const { arrivals } = plan;
  if (isByRelease)
    return { arrivals, drops: groupBy(arrivals, ({ reportedAt }) => String(Date.parse(reportedAt!))) };
  const sent = new Map<string, number>();
  const drops = Array.from({ length: plan.length - 1 }, (_, step) => {
    const units = plan.countAt(step + 1).units.filter((unit) => unitBallots(unit) > (sent.get(unit.id) ?? 0));
    for (const unit of units) sent.set(unit.id, unitBallots(unit));
    return units;
  });
  return { arrivals, drops: drops.filter(({ length }) => length > 0) };
}

/** A simulated two-candidate count comes a drop after its first choices, as a real one does. */
function withPairsBehind(drops: readonly Unit[][], arrivals: readonly Unit[]): Unit[][] {
  const wholes = new Map(arrivals.map((unit) => [unit.id, unit]));
  const sorted = new Map<string, number>();
  return [...drops, []].map((units, step) => {
    const before = drops[step - 1] ?? [];
    for (const unit of before) sorted.set(unit.id, unitBallots(unit));
    return [...new Map([...before, ...units].map((unit) => [unit.id, unit])).values()].map((unit) =>
      withPairBehind(unit, wholes.get(unit.id)!, sorted.get(unit.id) ?? 0),
    );
  });
}

export function stepsOf(count: Count, source: RehearsalSource): Step[] {
  const { drops: whole, arrivals } = dropsOf(count, source);
  const lags = count.simulated && arrivals.some(({ twoCandidate }) => twoCandidate);
  const drops = lags ? withPairsBehind(whole, arrivals) : whole;
  const headStart = source.headStart * countedBallots(count);
  const sent = new Map<string, number>();
  let counted = 0;
  // Out of their order, the times of the real night would make drops look late, and mislead the model.
  const dated = (unit: Unit): Unit => (source.order === 'reported' ? unit : undated(unit));
  const steps = drops.map((units): Omit<Step, 'last'> => {
    const inHeadStart = counted < headStart;
    for (const unit of units) {
      counted += unitBallots(unit) - (sent.get(unit.id) ?? 0);
      sent.set(unit.id, unitBallots(unit));
    }
    return {
      units: units.map(dated).map((unit) => (source.rankingsLater ? firstChoicesOnly(unit) : unit)),
      inHeadStart,
    };
  });
  // A feed that gives last time's votes gives them before the count, and the forecast needs those of the units out.
  if (count.units.some(({ past }) => past))
    steps.unshift({ units: count.units.map(outstandingUnit), inHeadStart: true });
  const ranked = arrivals.filter((unit) => !unit.firstChoices).map(dated);
  if (source.rankingsLater && ranked.length > 0) steps.push({ units: ranked, inHeadStart: false });
  return steps.map((step, index) => ({ ...step, last: index === steps.length - 1 }));
}

function undated({ reportedAt: _reportedAt, ...unit }: Unit): Unit {
  return unit;
}
