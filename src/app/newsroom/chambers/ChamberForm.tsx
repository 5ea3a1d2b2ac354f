import { useState, type ComponentProps, type FormEvent, type ReactNode } from 'react';
import type { ChamberChoices } from '../../../desk/views.ts';
import type { ChamberSetup } from '../../../election/chamber.ts';
import { InputError } from '../../../election/input-error.ts';
import { slug } from '../../../election/spelling.ts';
import { Notice } from '../../shell/Notice.tsx';
import { saveChamber } from '../api.ts';
import { amount } from '../attention.ts';
import { useAction } from '../use-action.ts';

const MAX_ID = 60;

interface ChamberFormProps {
  readonly choices: ChamberChoices;
  readonly saved?: ChamberChoices['chambers'][number];
  readonly onClose: () => void;
}

/** As typed. A bloc's parties are joined by semicolons, since their names may hold commas. */
interface Draft {
  readonly title: string;
  readonly races: ChamberSetup['races'];
  readonly blocs: readonly Readonly<Record<'name' | 'parties' | 'color', string>>[];
  readonly notUp: readonly Readonly<Record<'name' | 'seats', string>>[];
  readonly majority: string;
}

export function ChamberForm({ choices, saved, onClose }: ChamberFormProps): ReactNode {
  const [draft, setDraft] = useState(() =>
    draftOf(saved?.chamber ?? { id: '', title: '', races: 'all', blocs: choices.usualBlocs }),
  );
  const { busy, fault, run } = useAction();
  const change = (part: Partial<Draft>): void => setDraft({ ...draft, ...part });
  const { races } = draft;
  const up = (races === 'all' ? choices.races : races).length;
  const size = draft.notUp.reduce((sum, { seats }) => sum + (Number(seats) || 0), up);

  function submit(event: FormEvent): void {
    event.preventDefault();
    void run(async () => {
      await saveChamber(setupOf(draft, saved?.chamber.id ?? idOf(draft.title, choices)), saved?.tag);
      onClose();
    });
  }
  return (
    <form className="desk-form chamber-form" aria-label="The chamber" onSubmit={submit}>
      <Field label="Title" required value={draft.title} onType={(title): void => change({ title })} />
      <fieldset>
        <legend>Its races</legend>
        <label>
          <input
            type="checkbox"
            checked={races === 'all'}
            onChange={({ target }): void => change({ races: target.checked ? 'all' : [] })}
          />
          Every race of the election, including any added later
        </label>
        {races !== 'all' && (
          <div className="chamber-races">
            {choices.races.map(({ id, contest }) => (
              <label key={id}>
                <input
                  type="checkbox"
                  checked={races.includes(id)}
                  onChange={({ target }): void =>
                    change({ races: target.checked ? [...races, id] : races.filter((other) => other !== id) })
                  }
                />
                {contest}
              </label>
            ))}
          </div>
        )}
      </fieldset>
      <Rows
        legend="Blocs"
        about="Parties whose seats count together, with semicolons between them. Any other party counts by itself, and independents never make a majority."
        noun="bloc"
        fields={{
          name: { label: 'Name', required: true },
          parties: { label: 'Parties', required: true },
          color: { label: 'Colour', placeholder: 'Optional: #1f6fb2' },
        }}
        rows={draft.blocs}
        onChange={(blocs): void => change({ blocs })}
      />
      <details className="fine-print">
        <summary>The parties in this election</summary>
        {choices.parties.join('; ') || 'No candidate has a party. Give them theirs in each race’s set-up.'}
      </details>
      <Rows
        legend="Seats not up for election"
        about="By bloc or party. Write “Independent” for members with neither."
        noun="party"
        fields={{
          name: { label: 'Bloc or party', required: true },
          seats: { label: 'Seats', required: true, type: 'number', min: 0 },
        }}
        rows={draft.notUp}
        onChange={(notUp): void => change({ notUp })}
      />
      <Field
        label={`Seats for a majority, of ${amount(size, 'seat')}`}
        type="number"
        placeholder={String(Math.floor(size / 2) + 1)}
        value={draft.majority}
        onType={(majority): void => change({ majority })}
      />
      {fault && <Notice tone="error">{fault}</Notice>}
      <div className="field-row">
        <button className="button button-primary" aria-disabled={busy}>
          Save the chamber
        </button>
        <button type="button" className="button" onClick={onClose}>
          Cancel
        </button>
      </div>
    </form>
  );
}

type FieldProps = ComponentProps<'input'> & { readonly label: string };

function Field({
  label,
  onType,
  ...input
}: FieldProps & { readonly onType: (text: string) => void }): ReactNode {
  return (
    <label className="field">
      {label}
      <input className="input" {...input} onChange={({ target }): void => onType(target.value)} />
    </label>
  );
}

interface RowsProps<Name extends string> {
  readonly legend: string;
  readonly about: string;
  readonly noun: string;
  readonly fields: Readonly<Record<Name, FieldProps>>;
  readonly rows: readonly Readonly<Record<Name, string>>[];
  readonly onChange: (rows: readonly Readonly<Record<Name, string>>[]) => void;
}

function Rows<Name extends string>({
  legend,
  about,
  noun,
  fields,
  rows,
  onChange,
}: RowsProps<Name>): ReactNode {
  const names = Object.keys(fields) as Name[];
  const blank = Object.fromEntries(names.map((name) => [name, ''])) as Record<Name, string>;
  return (
    <fieldset>
      <legend>{legend}</legend>
      <p className="fine-print">{about}</p>
      {rows.map((row, at) => (
        <div key={at} className="chamber-row" role="group" aria-label={`${noun} ${at + 1}`}>
          {names.map((name) => (
            <Field
              key={name}
              {...fields[name]}
              name={name}
              value={row[name]}
              onType={(text): void => onChange(rows.with(at, { ...row, [name]: text }))}
            />
          ))}
          <button type="button" className="button" onClick={(): void => onChange(rows.toSpliced(at, 1))}>
            Remove
          </button>
        </div>
      ))}
      <button type="button" className="button" onClick={(): void => onChange([...rows, blank])}>
        Add a {noun}
      </button>
    </fieldset>
  );
}

function draftOf({ title, races, blocs = [], notUp = {}, majority }: ChamberSetup): Draft {
  return {
    title,
    races,
    blocs: blocs.map(({ name, parties, color = '' }) => ({ name, parties: parties.join('; '), color })),
    notUp: Object.entries(notUp).map(([name, seats]) => ({ name, seats: String(seats) })),
    majority: String(majority ?? ''),
  };
}

function setupOf({ title, races, blocs, notUp, majority }: Draft, id: string): ChamberSetup {
  const holders = notUp.map(({ name }) => name.trim());
  const twice = holders.find((name, at) => holders.indexOf(name) < at);
  if (twice !== undefined) throw new InputError(`“${twice}” is listed twice among the seats not up.`);
  return {
    id,
    title,
    races,
    blocs: blocs.map(({ name, parties, color }) => ({
      name,
      parties: parties.split(';').flatMap((party) => party.trim() || []),
      color: color.trim() || undefined,
    })),
    notUp: Object.fromEntries(notUp.map(({ seats }, at) => [holders[at], Number(seats)])),
    majority: majority === '' ? undefined : Number(majority),
  };
}

function idOf(title: string, { chambers }: ChamberChoices): string {
  const wish = (
    slug(title)
      .slice(0, MAX_ID)
      .match(/[a-z0-9]+/g) ?? ['chamber']
  ).join('-');
  let id = wish;
  for (let number = 2; chambers.some(({ chamber }) => chamber.id.toLowerCase() === id); number++)
    id = `${wish}-${number}`;
  return id;
}
