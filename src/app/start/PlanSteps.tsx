import { useMemo, useState, type FormEvent, type ReactNode } from 'react';
import type { DeskOverview } from '../../desk/views.ts';
import { PRESETS } from '../../election/presets.ts';
import type { Rules } from '../../election/rules.ts';
import { MAP_ABOUT, MapStep, useMapDraft } from '../boundaries/MapStep.tsx';
import { nameOfRules, withPreset } from '../import/presets.ts';
import { RulesForm } from '../import/RulesForm.tsx';
import { amount } from '../newsroom/attention.ts';
import { useAction } from '../newsroom/use-action.ts';
import { PAST_ABOUT, PastStep, usePastDraft } from '../earlier/PastStep.tsx';
import { Notice } from '../shell/Notice.tsx';
import { ContestList } from './ContestList.tsx';
import { Matches } from './Matches.tsx';
import type { Office } from './OfficeStep.tsx';
import { savePlan } from './start-api.ts';
import type { TurnoutSheet } from './turnout-sheet.ts';
import { matchTurnout, NO_MENDS, type Turnout } from './turnout.ts';
import { TurnoutStep } from './TurnoutStep.tsx';

interface StepProps {
  readonly title: string;
  readonly about: string;
  readonly children: ReactNode;
}

export function Step({ title, about, children }: StepProps): ReactNode {
  return (
    <section className="start-step" aria-label={title}>
      <header>
        <h2>{title}</h2>
        <p className="fine-print">{about}</p>
      </header>
      <div>{children}</div>
    </section>
  );
}

interface PlanStepsProps {
  readonly office: Office;
  readonly desk: DeskOverview;
  readonly onSaved: (races: readonly string[]) => void;
}

/** The steps from the office's contests to the saved election. */
export function PlanSteps({ office, desk, onSaved }: PlanStepsProps): ReactNode {
  const { source } = office;
  const [contests, setContests] = useState(office.contests);
  const [ticked, setTicked] = useState<ReadonlySet<number>>(new Set());
  const [rules, setRules] = useState(() => presetOfAll(office.contests));
  const [sheet, setSheet] = useState<TurnoutSheet>();
  const [mends, setMends] = useState(NO_MENDS);
  const saving = useAction();
  const turnout = useMemo(
    () => matchTurnout(contests, ticked, sheet, mends),
    [contests, ticked, sheet, mends],
  );
  const past = usePastDraft();
  const map = useMapDraft();
  const rosters = useMemo(() => contests.filter((_, position) => ticked.has(position)), [contests, ticked]);
  const hasTotals = contests.every(({ fault, expectedBallots }) => fault ?? expectedBallots);
  const lack = lackOf(turnout, rules, sheet);
  const alsoFed = source ? contests.filter(({ race }) => race !== undefined) : [];

  function changeSheet(next: TurnoutSheet | undefined): void {
    setSheet(next);
    if (next?.rows !== sheet?.rows) setMends({ ...NO_MENDS, totals: mends.totals });
  }
  function save(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    if (lack || !rules) return;
    const form = new FormData(event.currentTarget);
    const changed = (name: 'title' | 'publicUrl'): string | undefined => {
      const typed = (form.get(name) as string).trim();
      return typed === '' || typed === desk[name] ? undefined : typed;
    };
    const plan = {
      title: changed('title'),
      publicUrl: changed('publicUrl'),
      source,
      rules,
      past: past.change,
      map: map.change,
    };
    void saving.run(async () => onSaved((await savePlan({ ...plan, races: turnout.races })).races));
  }

  return (
    <>
      <Step title="Tick the races" about="Only those that are decided by instant runoff, with one winner.">
        <ContestList contests={contests} ticked={ticked} onChange={setTicked} />
        {contests.map(
          (contest, position) =>
            contest.untitled &&
            ticked.has(position) && (
              <div key={position} className="start-fields">
                <label>
                  The file does not name this race. Readers will see:
                  <input
                    className="input"
                    value={contest.name}
                    onChange={({ target }): void =>
                      setContests(contests.with(position, { ...contest, name: target.value }))
                    }
                  />
                </label>
              </div>
            ),
        )}
      </Step>
      <Step title="Pick the rules" about="Once, for all these races. Each can be changed later.">
        <RulesChoice rules={rules} onChange={setRules} />
      </Step>
      <Step
        title="Give the expected turnout"
        about={`One sheet for all the races: a total for each race, or a row for each precinct. ${hasTotals ? 'You may skip this: the office’s file gives each race’s total.' : 'A race without it shows votes and no forecast.'}`}
      >
        <TurnoutStep contests={contests} sheet={sheet} onChange={changeSheet} />
      </Step>
      <Step
        title="Check the matches"
        about="A unit is a precinct, or one of its vote methods. Type over a total to change it."
      >
        {ticked.size > 0 ? (
          <Matches turnout={turnout} mends={mends} onChange={setMends} />
        ) : (
          <p className="fine-print">No race is ticked yet.</p>
        )}
      </Step>
      <Step title="Add the last election" about={`You may skip this. ${PAST_ABOUT}`}>
        <PastStep draft={past} races={rosters} />
      </Step>
      <Step title="Add a map" about={`You may skip this. ${MAP_ABOUT}`}>
        <MapStep draft={map} races={rosters} />
      </Step>
      <Step
        title="Name it and save"
        about="The public address is where you host the readers’ site. Without one, embeds load from this desk."
      >
        <form className="start-fields" onSubmit={save}>
          <label className="start-wide">
            The election’s name
            <input
              className="input"
              name="title"
              required
              defaultValue={desk.races.length > 0 ? desk.title : ''}
            />
          </label>
          <label className="start-wide">
            Public address
            <input
              className="input"
              name="publicUrl"
              type="url"
              placeholder="https://"
              defaultValue={desk.publicUrl}
            />
          </label>
          <button className="button button-primary" disabled={lack !== undefined || saving.busy}>
            Save {ticked.size > 0 && amount(ticked.size, 'race')}
          </button>
        </form>
        {lack && <p role="status">{lack}</p>}
        {alsoFed.length > 0 && (
          <Notice>
            This address will also feed what is set up already: {alsoFed.map(({ name }) => name).join('; ')}.
          </Notice>
        )}
        {saving.fault && <Notice tone="error">{saving.fault}</Notice>}
      </Step>
    </>
  );
}

/** The preset that every contest of the file comes with, as those of a national office do. */
function presetOfAll(contests: Office['contests']): Rules | undefined {
  const [preset, ...others] = new Set(
    contests.filter(({ fault }) => !fault).map(({ rules }) => rules?.preset),
  );
  return preset && others.length === 0 && Object.hasOwn(PRESETS, preset) ? withPreset({}, preset) : undefined;
}

function lackOf(
  { races, strangers, strays }: Turnout,
  rules?: Rules,
  sheet?: TurnoutSheet,
): string | undefined {
  if (races.length === 0) return 'First tick a race.';
  if (races.some(({ contest }) => !contest.name.trim())) return 'First name the race.';
  if (!rules) return 'First pick the rules.';
  if (sheet && sheet.columns.ballots === undefined)
    return 'First say which column holds the expected ballots.';
  if (strangers.length + strays.length > 0) return 'First place or leave out the rows that did not match.';
  const faulty = races.find(({ fault }) => fault);
  return faulty && `First mend the expected ballots of ${faulty.contest.name}.`;
}

const ELSEWHERE = 'elsewhere';

interface RulesChoiceProps {
  readonly rules: Rules | undefined;
  readonly onChange: (rules: Rules) => void;
}

function RulesChoice({ rules, onChange }: RulesChoiceProps): ReactNode {
  return (
    <>
      <label className="field">
        The place
        <select
          className="input"
          value={rules ? rules.preset || ELSEWHERE : ''}
          onChange={({ target }): void => onChange(withPreset({}, target.value))}
        >
          <option value="" disabled>
            Choose…
          </option>
          {Object.entries(PRESETS).map(([id, { name }]) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
          <option value={ELSEWHERE}>Somewhere else</option>
        </select>
      </label>
      {rules && (
        <details open={!rules.preset}>
          <summary>See or change {rules.preset ? nameOfRules(rules) : 'the rules'}</summary>
          <RulesForm value={rules} onChange={onChange} />
        </details>
      )}
    </>
  );
}
