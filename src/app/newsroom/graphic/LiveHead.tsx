import type { ReactNode } from 'react';
import { describeField } from '../../../charts/field.ts';
import { showRace } from '../../../charts/outlook.ts';
import { useWords } from '../../../charts/words-context.ts';
import type { RaceFacts } from '../../../desk/published.ts';
import { useTitle } from '../../shell/title.ts';
import { LiveMark } from '../Banners.tsx';
import { WatchAgain } from '../live/Demonstration.tsx';
import type { Live } from '../use-live.ts';

interface LiveHeadProps {
  readonly race: RaceFacts;
  readonly final?: boolean;
  /** Absent in a replay. */
  readonly live?: Live<unknown>;
  /** The end of the dateline. */
  readonly children: ReactNode;
}

export function LiveHead({ race, final = false, live, children }: LiveHeadProps): ReactNode {
  const words = useWords();
  const { contest, counted, expected, simulated, test } = race;
  const { progress, precincts, rounds } = showRace(describeField(race.candidates, race.dialect), race, words);
  useTitle(test ? `TEST · ${contest}` : contest);
  return (
    <>
      <header className="race-head">
        <h1>{contest}</h1>
        <p className="race-dateline fine-print">
          {simulated && <span className="tag">Simulated election</span>}
          {live ? (
            race.status !== 'certified' && <LiveMark live={live} />
          ) : (
            <span className="tag">Replay</span>
          )}
          <strong>{progress}</strong>
          {precincts && <span>{precincts}</span>}
          {counted > 0 && expected > 0 && rounds !== 'withheld' && (
            <span>{words.integer(counted)} ballots</span>
          )}
          {children}
        </p>
      </header>
      {live && <WatchAgain race={race} final={final} />}
    </>
  );
}
