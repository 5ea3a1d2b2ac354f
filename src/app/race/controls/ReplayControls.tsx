import { useLayoutEffect, type CSSProperties, type ReactNode } from 'react';
import { useWords } from '../../../charts/words-context.ts';
import { Icon } from '../../shell/Icon.tsx';
import { useRace } from '../race-context.ts';
import { shownMoment } from '../race-store.ts';
import { ReplayOptions } from './ReplayOptions.tsx';
import './replay-controls.css';

export function ReplayControls({ lastStep }: { readonly lastStep: number }): ReactNode {
  const { at, playing, play, pause, seek } = useRace(({ at, playing, play, pause, seek }) => ({
    at,
    playing,
    play,
    pause,
    seek,
  }));
  const computed = useRace((race) => race.moments.length);
  const toggle = playing ? pause : play;
  const [action, icon] = playing
    ? (['Pause', 'pause'] as const)
    : at === lastStep
      ? (['Play again', 'again'] as const)
      : (['Play', 'play'] as const);
  useShortcuts({ k: toggle, j: (): void => seek(at - 1), l: (): void => seek(at + 1) });
  const track = {
    '--played': at / lastStep,
    '--computed': Math.max(0, computed - 1) / lastStep,
  } as CSSProperties;

  return (
    <section className="replay" aria-label="Replay">
      <div className="replay-buttons">
        <button
          type="button"
          className="button button-icon button-primary"
          aria-label={action}
          title={`${action} (K)`}
          onClick={toggle}
        >
          <Icon name={icon} />
        </button>
        <button
          type="button"
          className="button button-icon button-quiet"
          aria-label="Step back"
          title="Step back (J)"
          aria-disabled={at === 0}
          onClick={(): void => seek(at - 1)}
        >
          <Icon name="back" />
        </button>
        <button
          type="button"
          className="button button-icon button-quiet"
          aria-label="Step forward"
          title="Step forward (L)"
          aria-disabled={at === lastStep}
          onClick={(): void => seek(at + 1)}
        >
          <Icon name="forward" />
        </button>
      </div>
      <input
        className="replay-scrubber"
        type="range"
        aria-label="Position in the count"
        aria-valuetext={`Step ${at} of ${lastStep}`}
        max={lastStep}
        value={at}
        style={track}
        onChange={(event): void => seek(event.target.valueAsNumber)}
      />
      <ReplayOptions />
      <ReplayStatus lastStep={lastStep} computed={computed} />
    </section>
  );
}

function ReplayStatus({
  lastStep,
  computed,
}: {
  readonly lastStep: number;
  readonly computed: number;
}): ReactNode {
  const words = useWords();
  const { unitsCounted = 0, units = 0, lastUnit, forecast } = useRace((race) => shownMoment(race)!);
  const equalSteps = useRace((race) => race.header?.equalSteps);
  const failed = useRace((race) => race.error !== undefined);
  return (
    <div className="replay-status fine-print">
      {equalSteps ? (
        <p>{words.integer(forecast.counted)} ballots in, drawn at random</p>
      ) : (
        <p>
          {words.integer(unitsCounted)} of {words.integer(units)} units in
          {lastUnit !== undefined && ` · Latest: ${lastUnit}`}
        </p>
      )}
      {computed <= lastStep && !failed && (
        <span
          role="progressbar"
          aria-label="Steps computed"
          aria-valuemax={lastStep + 1}
          aria-valuenow={computed}
        >
          Computing, {Math.floor((100 * computed) / (lastStep + 1))}%
        </span>
      )}
    </div>
  );
}

/** Single keys, as in a video player. They yield to a field that is being typed in. */
function useShortcuts(actions: Readonly<Record<string, () => void>>): void {
  // Not after the paint: a key pressed in between would be lost, or step from the position before.
  useLayoutEffect(() => {
    function press({ key, target, ctrlKey, metaKey, altKey }: KeyboardEvent): void {
      const typing = target instanceof Element && target.matches('select, textarea, input:not([type=range])');
      if (!typing && !ctrlKey && !metaKey && !altKey) actions[key.toLowerCase()]?.();
    }
    addEventListener('keydown', press);
    return (): void => removeEventListener('keydown', press);
  }, [actions]);
}
