import type { ReactNode } from 'react';
import { NeedleFigure, type NeedleOptions } from '../needle/NeedleFigure.tsx';
import { Standings } from '../standings/Standings.tsx';
import { MarginFigure } from './figures.tsx';
import { Panel } from './Panel.tsx';
import { isUnbegun, pairOnShow, type RaceMoment } from './race-moment.ts';
import { TwoCandidate } from '../standings/TwoCandidate.tsx';

export interface LeadSlots {
  /** Under the votes and chances. */
  readonly advice?: ReactNode;
  /** Keeps the greatest height that it has had, so that the controls stay under the pointer. */
  readonly steady?: boolean;
  /** False for a count with no history to draw. */
  readonly needle?: NeedleOptions | false;
}

/** The votes and chances, beside the needle and the margin. */
export function RaceLead({
  race,
  advice,
  needle,
  steady = false,
}: LeadSlots & { readonly race: RaceMoment }): ReactNode {
  const { field, forecast, tabulation, showing } = race;
  const pair = <TwoCandidate field={field} count={pairOnShow(race)} />;
  return (
    <Panel first hold={steady}>
      <div className="race-lead">
        <div className="race-votes">
          <Standings
            {...{ field, forecast, tabulation, showing }}
            swing={race.swings?.firstChoiceSwing}
            abovePair={pairOnShow(race)?.complete}
          />
          {forecast && pair}
          {advice}
        </div>
        <div className="race-needle">
          {forecast && needle !== false && !isUnbegun(race) && <NeedleFigure {...race} {...needle} />}
          <MarginFigure {...race} />
          {!forecast && pair}
        </div>
      </div>
    </Panel>
  );
}
