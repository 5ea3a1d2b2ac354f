import { useMemo, type ReactNode } from 'react';
import { describeField, type Field } from '../../../charts/field.ts';
import { mapOf, tableOf, useLivePlaces } from '../../../charts/map/places.tsx';
import { nameMoment } from '../../../charts/needle/contender.ts';
import { correctionsOf, showRace, type Showing } from '../../../charts/outlook.ts';
import { TransferNotice } from '../../../charts/page/notes.tsx';
import { RaceLayout, type RaceLayoutProps, type Slot } from '../../../charts/page/RaceLayout.tsx';
import { useLiveHistory } from '../../../charts/page/use-live-history.ts';
import { useWords } from '../../../charts/words-context.ts';
import type { PublishedRace, RaceFacts } from '../../../desk/published.ts';
import type { Forecast } from '../../../forecast/types.ts';
import { PAGE_WORDS, type TabId } from '../../../words/page-words.ts';
import { Caveats, MODEL_NOTES } from '../../race/Caveats.tsx';
import { Triangle } from '../../race/Triangle.tsx';
import { useTab } from '../../race/use-tab.ts';
import { Guard } from '../../shell/FaultBoundary.tsx';
import { amendQuery, useQuery } from '../../shell/location.ts';
import { Notice } from '../../shell/Notice.tsx';
import { When } from '../When.tsx';
import '../../race/race-page.css';
import './live-race.css';

interface LiveRaceProps {
  readonly race: RaceFacts;
  readonly field: Field;
  readonly forecast?: Forecast;
}

/** What the desk adds to the readers' page. */
interface DeskSlots extends Partial<Pick<RaceLayoutProps, 'advice' | 'controls' | 'tools' | 'tabs'>> {
  readonly openingTab?: TabId;
  /** The moment is an earlier one, so the votes by place, which are the present ones, are left out. */
  readonly isPast?: boolean;
}

const AXES = [
  ['share', 'Share counted'],
  ['time', 'Time'],
] as const;

/** All that readers see of a race, below its head. */
export function ReadersGraphic({
  race,
  isPast,
}: {
  readonly race: PublishedRace;
  readonly isPast?: boolean;
}): ReactNode {
  const field = useMemo(() => describeField(race.candidates, race.dialect), [race.candidates, race.dialect]);
  const forecast = race.win && race.tree ? (race as Forecast) : undefined;
  return (
    <>
      {race.paused && !race.final && (
        <Notice>The forecast is paused. The votes are still being updated.</Notice>
      )}
      <LiveGraphic {...{ race, field, forecast, isPast }} />
    </>
  );
}

export function LiveGraphic(props: LiveRaceProps & DeskSlots): ReactNode {
  const { race, field, forecast, advice, controls, tools, tabs, openingTab } = props;
  const words = useWords();
  const showing = showRace(field, { ...race, win: forecast?.win }, words);
  const linked = useLiveHistory(race.history);
  const places = useLivePlaces('', props.isPast ? undefined : race);
  const precincts: Slot = (shown) => (
    <>
      {places && tableOf(places, shown)}
      {tabs?.precincts && tabs.precincts(shown)}
    </>
  );
  const axis = useQuery('axis') === 'time' ? 'time' : 'share';
  const point = linked.history[linked.at];
  const options = (
    <div className="live-axis fine-print">
      <div role="radiogroup" aria-label="The needle’s axis" className="field-row">
        {AXES.map(([value, label]) => (
          <label key={value} className="field">
            <input
              type="radio"
              name="axis"
              checked={axis === value}
              onChange={(): void => amendQuery({ axis: value === 'time' ? value : undefined })}
            />
            {label}
          </label>
        ))}
      </div>
      <span aria-hidden>{point && nameMoment(point, words)}</span>
    </div>
  );
  return (
    <RaceLayout
      race={{ field, forecast, tabulation: race.tabulation, swings: race, showing, ...linked }}
      sentence={<Sentence {...{ race, field, forecast, showing }} />}
      advice={
        <>
          {advice}
          {forecast && <Caveats forecast={forecast} />}
        </>
      }
      needle={{ axis, options }}
      triangle={({ field, history, at, onHover }): ReactNode =>
        forecast && (
          <Triangle
            lastThree={forecast.lastThree}
            twoCandidate={race.twoCandidate}
            {...{ field, history, at, onHover }}
          />
        )
      }
      map={(shown): ReactNode => mapOf(places, shown)}
      tabs={{
        rules: () => <Rules {...{ race, field, forecast }} />,
        ...tabs,
        precincts: Boolean(places || tabs?.precincts) && precincts,
      }}
      {...{ controls, tools, Guard }}
      {...useTab(openingTab)}
    />
  );
}

function Sentence({
  race,
  field,
  forecast,
  showing,
}: LiveRaceProps & { readonly showing: Showing }): ReactNode {
  const { call, note, status } = race;
  const words = useWords();
  const corrections = correctionsOf(field, race, words, (at) => words.time(Date.parse(at), 'day-and-minute'));
  const cautions = showing.caveat ? [showing.caveat, ...corrections] : corrections;
  return (
    <div className="race-verdict" aria-live="polite">
      <p className="verdict-authority" data-authority={showing.authority}>
        {words.authority[showing.authority]}
      </p>
      <p className="verdict">{showing.sentence}</p>
      {call && status !== 'certified' && (
        <p className="fine-print live-called">
          Called by the newsroom for {field.get(call.candidate).name}, <When at={call.at} />.
        </p>
      )}
      {cautions.map(({ heading, text }, i) => (
        <p key={i} className="live-caution">
          <strong>{heading}</strong> {text}
        </p>
      ))}
      {race.counted > 0 && <TransferNotice field={field} transfers={forecast?.transfers} />}
      {note && (
        <p className="standfirst live-note">
          <strong>Editor’s note:</strong> {note}
        </p>
      )}
    </div>
  );
}

function Rules({ race: { final, rulesInWords, source }, forecast }: LiveRaceProps): ReactNode {
  const { rules } = PAGE_WORDS[useWords().edition];
  const model = forecast && !final && MODEL_NOTES[forecast.model];
  return (
    <div className="race-tab-columns">
      <section className="race-section fine-print" aria-label={rules}>
        <h2>{rules}</h2>
        <p>{rulesInWords.join(' ')}</p>
      </section>
      {(model || source) && (
        <section className="race-section fine-print" aria-label="How this was worked out">
          <h2>How this was worked out</h2>
          {model && <p>{model}</p>}
          {source && <p>Source: {source}</p>}
        </section>
      )}
    </div>
  );
}
