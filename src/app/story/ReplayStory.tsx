import type { ReactNode } from 'react';
import type { LiveRace } from '../../charts/outlook.ts';
import type { Moment, RaceHeader } from '../../worker/replay-job.ts';
import { useSettings } from '../race/settings.ts';
import ForTheStory from './ForTheStory.tsx';
import { dialectOf } from '../../election/presets.ts';

interface ReplayStoryProps {
  readonly header: RaceHeader;
  readonly moment: Moment;
}

/** The copy and graphics of the moment shown. A preliminary report has none, as they would call its count finished. */
export default function ReplayStory({
  header,
  moment: { forecast, tabulation, twoCandidate, fromPast },
}: ReplayStoryProps): ReactNode {
  const { transfers: stated, endorsements, poll } = useSettings();
  if (!tabulation || header.preliminary) return null;
  const { counted, expected, final, win, transfers } = forecast;
  const race: LiveRace = {
    ...{ id: '', contest: header.title, candidates: header.candidates, source: header.credit },
    ...{ simulated: header.simulated, test: Boolean(header.imported?.test) },
    ...{ counted, expected, final, win, transfers, tabulation, twoCandidate, fromPast },
    dialect: dialectOf(header.rules),
    status: header.finished && counted === expected ? 'complete' : 'counting',
    ...{ call: null, paused: false, updatedAt: '' },
  };
  const ownFigures =
    !final && forecast.model === 'calibrated' && (stated.length + endorsements.length > 0 || Boolean(poll));
  const order = header.trueOrder ? 'real' : 'simulated';
  return (
    <ForTheStory
      race={race}
      replay={{ order: header.lastStep > 0 && !final ? order : undefined, ownFigures }}
    />
  );
}
