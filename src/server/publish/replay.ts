import { version } from '../../../package.json';
import { forReaders } from '../../desk/present.ts';
import type { PublishedReplay } from '../../desk/published.ts';
import type { Count } from '../../election/count.ts';
import { unitsByTime, untimed } from '../../election/releases.ts';
import { tabulate } from '../../election/tabulate.ts';
import { forecast } from '../../forecast/forecast.ts';
import { planReplay } from '../../replay/replay.ts';
import { informed, type RacePast } from '../desk/past-jobs.ts';
import { compactForecast, thinned } from './compact.ts';
import { digest } from './paths.ts';
import { dialectOf } from '../../election/presets.ts';
import { swingsOf } from '../../election/swing.ts';

const PATHS = 30;
/** With fewer times of arrival than this, the true order would leave nothing to scrub through. */
export const FEWEST_ARRIVALS = 3;

export interface ReplayRequest {
  readonly id: string;
  readonly test: boolean;
  /** The drops came from a rehearsal, so their order is made up however real their times. */
  readonly rehearsed: boolean;
  readonly night: Count;
  /** The count as the desk knew it at each frame. Without these, the frames are cut from `night`. */
  readonly moments?: readonly Count[];
  readonly past?: RacePast;
  /** The most frames, at a forecast each. */
  readonly frames: number;
}

/** Stays the same as long as the replay would. */
export function replayKey(request: ReplayRequest): string {
  return digest(JSON.stringify([version, { ...request, night: inOrder(request.night) }]));
}

export function publishedReplay({
  id,
  test,
  rehearsed,
  night,
  moments,
  past,
  frames,
}: ReplayRequest): PublishedReplay {
  const { count, isTimed } = inOrder(night);
  const dialect = dialectOf(night.rules);
  return {
    format: 'replay/1',
    id,
    contest: night.contest,
    ...(night.source !== undefined && { source: night.source }),
    ...(dialect && { dialect }),
    simulated: Boolean(night.simulated),
    test,
    simulatedOrder: rehearsed || !(moments ?? isTimed),
    candidates: night.candidates,
    frames: (
      moments?.map((moment) => informed(moment, past)) ?? cutFrom(informed(count, past), isTimed, frames)
    ).map((moment) => {
      const foreseen = forecast(moment);
      return {
        forecast: compactForecast(forReaders({ ...foreseen, lastThree: undefined }), PATHS),
        tabulation: tabulate(moment),
        ...swingsOf(moment, foreseen),
      };
    }),
  };
}

function cutFrom(count: Count, isTimed: boolean, frames: number): Count[] {
  const plan = planReplay(count, isTimed ? { order: 'reported' } : { steps: frames });
  const steps = Array.from({ length: plan.length - 1 }, (_, step) => step + 1);
  return thinned(steps, frames).map((step) => plan.countAt(step));
}

/** Too few times to replay by are left out, as those of a count file move whenever it is copied. */
function inOrder(night: Count): { count: Count; isTimed: boolean } {
  const isTimed = unitsByTime(night.units).length >= FEWEST_ARRIVALS;
  return { count: isTimed ? night : untimed(night), isTimed };
}
