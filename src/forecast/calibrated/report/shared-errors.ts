import type { Count } from '../../../election/count.ts';
import { familiesOf, sideOf } from '../../../election/party.ts';
import type { Outlook } from '../../../engine/outlook.ts';
import type { Margin } from '../../insight.ts';
import type { Forecast } from '../../types.ts';
import type { Projection } from '../first-choices/projection.ts';

/** The width of the errors' 80% interval, as a multiple of their scale. */
const WIDTH_80 = 2 * 1.476;
/** Every race keeps at least a tenth of its variance to itself. */
const MOST_SHARED = 0.9;

/** How much of the doubt about the favourite's lead is a swing between left and right that other races would share. */
export function sharedErrors(
  count: Count,
  { win, pairings }: Outlook,
  { points }: Margin,
  { shared }: Projection,
): Pick<Forecast, 'sharedErrors'> {
  if (!shared) return {};
  const ids = count.candidates.map(({ id }) => id);
  const [favourite, next] = ids.toSorted((a, b) => win[b]! - win[a]!);
  const rival = win[next!]! > 0 ? next : pairings[0]!.pair.find((id) => id !== favourite);
  const families = familiesOf(count);
  const [own, other] = [favourite, rival].map((id) => sideOf(families[ids.indexOf(id!)]!));
  const [low, high] = points.intervals[80];
  // A point of share is two of margin.
  const whole = Math.max(
    ((high - low) / 200 / WIDTH_80) ** 2,
    (shared.everywhere + shared.regional) / MOST_SHARED,
  );
  const correlation = (variance: number): number =>
    Math.round(((own! - other!) / 2) * Math.sqrt(variance / (whole || 1)) * 100) / 100 + 0;
  const { region } = count;
  return {
    sharedErrors: region
      ? { right: correlation(shared.everywhere), [`right in ${region}`]: correlation(shared.regional) }
      : { right: correlation(shared.everywhere + shared.regional) },
  };
}
