import { useContext, useEffect, useState, type FormEvent, type ReactNode } from 'react';
import type { Field } from '../../../charts/field.ts';
import { Standings } from '../../../charts/standings/Standings.tsx';
import { useWords } from '../../../charts/words-context.ts';
import type { DeskRace } from '../../../desk/views.ts';
import type { Elsewhere, Forecast } from '../../../forecast/types.ts';
import { openChannel } from '../../../worker/client.ts';
import type { ScenarioRequest } from '../../../worker/scenario-job.ts';
import { CreditsContext } from '../../download/credits.ts';
import { Caveats } from '../../race/Caveats.tsx';
import { EndorsementsForm } from '../../assumptions/EndorsementsForm.tsx';
import { NumberField } from '../../assumptions/NumberField.tsx';
import { PollForm } from '../../assumptions/PollForm.tsx';
import { SCENARIO_LABEL, ScenarioSliders } from '../../assumptions/ScenarioSliders.tsx';
import { MODEL_LABELS } from '../../race/settings.ts';
import { TransfersForm } from '../../assumptions/TransfersForm.tsx';
import { Notice } from '../../shell/Notice.tsx';
import { countUrl } from '../api.ts';

type Figures = Omit<ScenarioRequest, 'source'>;

interface WhatIfProps {
  readonly race: DeskRace;
  readonly field: Field;
}

const channel = openChannel();

export function WhatIf(props: WhatIfProps): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <section className="desk-section what-if" aria-label="What if">
      <h2>What if?</h2>
      <p className="fine-print">
        Try a lean in the outstanding ballots, other transfers, a poll, another total or another model on the
        count as it stands. It is worked out in this browser, and changes nothing for the desk or for readers.
      </p>
      <button type="button" className="button" aria-expanded={open} onClick={(): void => setOpen(!open)}>
        {open ? 'Discard the scenario' : 'Try a scenario'}
      </button>
      {open && <Scenario {...props} />}
    </section>
  );
}

function useScenario(
  race: DeskRace,
  figures: Figures,
): { forecast?: Forecast; fault?: string; busy: boolean } {
  const [answer, setAnswer] = useState<{ forecast?: Forecast; fault?: string; busy: boolean }>({
    busy: true,
  });
  const { id, logLength } = race;
  const told = JSON.stringify(race.elsewhere ?? {});
  useEffect(() => {
    setAnswer((before) => ({ ...before, busy: true }));
    const source = { kind: 'live', id, url: countUrl(id) } as const;
    void channel
      .run('scenario', { source, elsewhere: JSON.parse(told) as Elsewhere, ...figures }, ([forecast]) =>
        setAnswer({ forecast, busy: false }),
      )
      .then((outcome) => outcome.status === 'failed' && setAnswer({ fault: outcome.message, busy: false }));
    return (): void => channel.cancel();
  }, [id, logLength, told, figures]);
  return answer;
}

function Scenario({ race, field }: WhatIfProps): ReactNode {
  const words = useWords();
  const [figures, setFigures] = useState<Figures>({ model: 'calibrated' });
  const credits = useContext(CreditsContext);
  const [total, setTotal] = useState('');
  const { forecast, fault, busy } = useScenario(race, figures);
  const amend = (changes: Partial<Figures>): void => setFigures({ ...figures, ...changes });
  const live = race.forecast;
  const likeliest = live
    ? field.entrants.toSorted((a, b) => (live.win[b.id] ?? 0) - (live.win[a.id] ?? 0))
    : [];

  function tryTotal(event: FormEvent): void {
    event.preventDefault();
    amend({ expected: total === '' ? undefined : Math.round(Number(total)) });
  }

  return (
    <div className="race-lead scenario">
      <div className="desk-form" aria-busy={busy}>
        <p className="fine-print">
          <span className="tag">{SCENARIO_LABEL}</span> {busy && 'Working…'}
        </p>
        {fault && <Notice tone="error">{fault}</Notice>}
        <CreditsContext value={{ ...credits, warnings: [...credits.warnings, SCENARIO_LABEL] }}>
          {forecast && <Standings field={field} forecast={forecast} />}
        </CreditsContext>
        {live && (
          <p className="fine-print">
            The desk’s forecast has{' '}
            {words.list(
              likeliest
                .slice(0, 3)
                .map(({ id, short }) => `${short} at ${words.chance(live.win[id] ?? 0, live.final)}`),
            )}
            .
          </p>
        )}
        {forecast && <Caveats forecast={forecast} />}
      </div>
      <div className="desk-form">
        {figures.model === 'calibrated' && likeliest.length > 1 && (
          <ScenarioSliders
            field={field}
            suggested={likeliest[1]!.id}
            value={figures.scenario ?? {}}
            onChange={(scenario): void => amend({ scenario })}
          />
        )}
        <form className="field-row" onSubmit={tryTotal}>
          <label className="field">
            Model
            <select
              className="input"
              value={figures.model}
              onChange={({ target }): void => amend({ model: target.value as Figures['model'] })}
            >
              <option value="calibrated">{MODEL_LABELS.calibrated}</option>
              <option value="paper">{MODEL_LABELS.paper}</option>
            </select>
          </label>
          <NumberField label="Another total" value={total} onChange={setTotal} />
          <button className="button">Try this total</button>
        </form>
        {figures.model === 'calibrated' && field.entrants.length > 2 && (
          <div>
            <h3>{words.transfers.title}</h3>
            <TransfersForm
              field={field}
              estimates={forecast?.transfers?.estimates}
              value={figures.transfers ?? []}
              onChange={(transfers): void => amend({ transfers })}
            />
            <EndorsementsForm
              field={field}
              value={figures.endorsements ?? []}
              onChange={(endorsements): void => amend({ endorsements })}
            />
          </div>
        )}
        {figures.model === 'calibrated' && (
          <div>
            <h3>A poll or expectation</h3>
            <PollForm
              field={field}
              value={figures.polls?.[0]}
              onChange={(poll): void => amend({ polls: poll && [poll] })}
            />
          </div>
        )}
      </div>
    </div>
  );
}
