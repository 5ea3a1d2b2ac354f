import { useCallback, useEffect, useLayoutEffect, useState, type CSSProperties, type ReactNode } from 'react';
import { figure } from '../../../election/figure.ts';
import { Icon } from '../../shell/Icon.tsx';
import { amendQuery, useLocation } from '../../shell/location.ts';
import { wholeNumber } from '../../shell/query.ts';
import '../../race/controls/replay-controls.css';

/** How long a moment stays on show while the night plays. */
const DWELL_MILLISECONDS = 900;
/** Browsers limit how often a page may change its address. */
const ADDRESS_MILLISECONDS = 300;

const within = (position: number, length: number): number => Math.min(Math.max(1, position), length);

/** A position in the log, kept in the address. It starts at the latest entry unless the address says otherwise. */
export function usePosition(length: number): [number, (position: number) => void] {
  const [position, setPosition] = useState(() =>
    within(wholeNumber(useLocation.getState().query.at) ?? length, length),
  );
  useEffect(() => {
    const timer = setTimeout(() => amendQuery({ at: String(position) }), ADDRESS_MILLISECONDS);
    return (): void => clearTimeout(timer);
  }, [position]);
  return [position, useCallback((to: number) => setPosition(within(to, length)), [length])];
}

interface NightControlsProps {
  readonly position: number;
  readonly length: number;
  /** The moment at this position has come, so playing may go on from it. */
  readonly shown: boolean;
  readonly onSeek: (position: number) => void;
}

export function NightControls({ position, length, shown, onSeek }: NightControlsProps): ReactNode {
  const [playing, setPlaying] = useState(false);
  const ended = position === length;
  if (playing && ended) setPlaying(false);

  function seek(to: number): void {
    setPlaying(false);
    onSeek(to);
  }
  function toggle(): void {
    if (ended) onSeek(1);
    setPlaying(!playing);
  }
  const controls = [
    {
      key: 'k',
      label: playing ? 'Pause' : ended ? 'Play from the start' : 'Play',
      icon: playing ? 'pause' : ended ? 'again' : 'play',
      act: toggle,
      off: false,
    },
    {
      key: 'j',
      label: 'Previous entry',
      icon: 'back',
      act: (): void => seek(position - 1),
      off: position === 1,
    },
    { key: 'l', label: 'Next entry', icon: 'forward', act: (): void => seek(position + 1), off: ended },
  ] as const;

  useLayoutEffect(() => {
    function press(event: KeyboardEvent): void {
      if (event.ctrlKey || event.metaKey || event.altKey || event.target instanceof HTMLSelectElement) return;
      controls.find(({ key }) => key === event.key.toLowerCase())?.act();
    }
    addEventListener('keydown', press);
    return (): void => removeEventListener('keydown', press);
  });
  useEffect(() => {
    if (!playing || !shown) return;
    const timer = setTimeout(() => onSeek(position + 1), DWELL_MILLISECONDS);
    return (): void => clearTimeout(timer);
  }, [playing, shown, position, onSeek]);

  const where = `Entry ${figure(position)} of ${figure(length)}`;
  return (
    <section className="replay" aria-label="Replay">
      <div className="replay-buttons">
        {controls.map(({ key, label, icon, act, off }) => (
          <button
            key={key}
            type="button"
            className={`button button-icon ${key === 'k' ? 'button-primary' : 'button-quiet'}`}
            aria-label={label}
            title={`${label} (${key.toUpperCase()})`}
            aria-disabled={off}
            onClick={act}
          >
            <Icon name={icon} />
          </button>
        ))}
      </div>
      <input
        className="replay-scrubber"
        type="range"
        aria-label="Position in the log"
        aria-valuetext={where}
        min={1}
        max={length}
        value={position}
        style={{ '--played': (position - 1) / Math.max(1, length - 1), '--computed': 1 } as CSSProperties}
        onChange={({ target }): void => seek(target.valueAsNumber)}
      />
      <p className="replay-status fine-print">{where}</p>
    </section>
  );
}
