import type { ReactNode } from 'react';
import type { ChamberTitle, RaceSummary } from '../../desk/published.ts';
import { isBoard, type EmbedOptions } from '../../embed/options.ts';
import { amendQuery, useQuery } from '../shell/location.ts';
import { VIEW_NAMES } from './choices.ts';

interface OptionsFormProps {
  readonly options: EmbedOptions;
  readonly races: readonly RaceSummary[];
  readonly chambers?: readonly ChamberTitle[];
}

const THEME_NAMES: Readonly<Record<EmbedOptions['theme'], string>> = {
  auto: 'As the reader’s device',
  light: 'Light',
  dark: 'Dark',
};
const LANGUAGE_NAMES: Readonly<Record<EmbedOptions['lang'], string>> = { en: 'English', es: 'Español' };
const AXIS_NAMES: Readonly<Record<EmbedOptions['axis'], string>> = { share: 'Share counted', time: 'Time' };

export function OptionsForm({ options, races, chambers }: OptionsFormProps): ReactNode {
  const values = { ...options, host: useQuery('host') };
  const select = (label: string, name: keyof typeof values, choices: [string, string][]): ReactNode => (
    <label className="field">
      {label}
      <select
        className="input"
        value={values[name] ?? ''}
        onChange={({ target }): void => amendQuery({ [name]: target.value || undefined })}
      >
        {choices.map(([value, text]) => (
          <option key={value} value={value}>
            {text}
          </option>
        ))}
      </select>
    </label>
  );
  return (
    <div className="builder-options" role="group" aria-label="Options">
      {select(
        'View',
        'view',
        Object.entries(VIEW_NAMES).filter(([view]) => chambers || view !== 'chamber'),
      )}
      {isBoard(options.view) ? (
        <BoardRaces options={options} races={races} />
      ) : chambers && options.view === 'chamber' ? (
        select(
          'Chamber',
          'chamber',
          chambers.map(({ id, title }) => [id, title]),
        )
      ) : (
        select(
          'Race',
          'race',
          races.map(({ id, contest }) => [id, contest]),
        )
      )}
      {isBoard(options.view) &&
        select('Shows', 'forecast', [
          ['', 'Votes and chances'],
          ['off', 'Results only, no forecast'],
        ])}
      {options.view === 'needle' && select('Axis', 'axis', Object.entries(AXIS_NAMES))}
      {select('Theme', 'theme', Object.entries(THEME_NAMES))}
      {select('Language', 'lang', Object.entries(LANGUAGE_NAMES))}
      {select('Code for', 'host', [
        ['', 'Any web page'],
        ['amp', 'An AMP page'],
      ])}
      <TypedOption label="Accent" name="accent" example="#1a5a96" accepted={options.accent}>
        Type six hexadecimal digits, such as #1a5a96.
      </TypedOption>
      <TypedOption label="Font" name="font" example="Georgia" accepted={options.font}>
        Name one family, in letters, digits, spaces and hyphens.
      </TypedOption>
      <p className="fine-print">Embeds load no fonts, so name one that readers’ devices have.</p>
    </div>
  );
}

function BoardRaces({ options, races }: OptionsFormProps): ReactNode {
  const picked = options.race.split(',').filter(Boolean);
  const toggle = (id: string): void => {
    const ids = picked.includes(id) ? picked.filter((other) => other !== id) : [...picked, id];
    amendQuery({ race: ids.join(',') || undefined });
  };
  return (
    <fieldset>
      <legend className="fine-print">Races. With none ticked, the board shows them all.</legend>
      {races.map(({ id, contest }) => (
        <label key={id}>
          <input type="checkbox" checked={picked.includes(id)} onChange={(): void => toggle(id)} />
          {contest}
        </label>
      ))}
    </fieldset>
  );
}

interface TypedOptionProps {
  readonly label: string;
  readonly name: 'accent' | 'font';
  readonly example: string;
  readonly accepted: string | undefined;
  /** What to say when the text is refused. */
  readonly children: ReactNode;
}

function TypedOption({ label, name, example, accepted, children }: TypedOptionProps): ReactNode {
  const typed = useQuery(name) ?? '';
  const refused = typed.trim() !== '' && !accepted;
  return (
    <>
      <label className="field">
        {label}
        <input
          className="input"
          value={typed}
          placeholder={`Optional, such as ${example}`}
          spellCheck={false}
          aria-invalid={refused}
          aria-describedby={refused ? `${name}-fault` : undefined}
          onChange={({ target }): void => amendQuery({ [name]: target.value || undefined })}
        />
      </label>
      {refused && (
        <p id={`${name}-fault`} className="fine-print">
          <strong>Not used.</strong> {children}
        </p>
      )}
    </>
  );
}
