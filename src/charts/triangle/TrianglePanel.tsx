import { useState, type ReactNode } from 'react';
import type { LastThree } from '../../forecast/insight.ts';
import { TRIANGLE_WORDS } from '../../words/triangle.ts';
import { eligible, eligibleIds, type Field } from '../field.ts';
import { Figure } from '../figure/Figure.tsx';
import { ViewSwitch } from '../figure/ViewSwitch.tsx';
import type { HistoryPoint } from '../history.ts';
import type { HistoryProps } from '../needle/Scrubber.tsx';
import { useWords } from '../words-context.ts';
import { formatCorners, parseCorners, withCorner, type Corners } from './corners.ts';
import { TernaryPlot } from './TernaryPlot.tsx';
import { stopOf, votesSayMore } from './votes-scene.ts';
import { VotesTriangle } from './VotesTriangle.tsx';
import type { TwoCandidateCount } from '../../election/swing.ts';

const VIEWS = ['votes', 'chances'] as const;

/** What the reader has chosen, as an address has it. */
export type TriangleChoice = Readonly<Partial<Record<'triangle' | 'corners', string>>>;

export interface TrianglePanelProps extends HistoryProps {
  /** The present forecast's, where the history's moments are not whole forecasts. */
  readonly lastThree?: LastThree;
  readonly twoCandidate?: TwoCandidateCount;
  /** For a page that keeps the choice in its address. Otherwise the panel keeps it. */
  readonly choice?: TriangleChoice;
  readonly onChoose?: (change: TriangleChoice) => void;
}

function viewsOf(
  history: readonly HistoryPoint[],
  three = history.at(-1)?.lastThree,
): { hasVotes: boolean; hasChances: boolean } {
  const latest = history.at(-1);
  return {
    hasVotes: Boolean(latest && three && stopOf(latest, three.candidates)),
    // A result with no count before it is one certain corner, which says nothing.
    hasChances: history.length > 1 || latest?.final === false,
  };
}

export function hasTriangle(field: Field, history: readonly HistoryPoint[], lastThree?: LastThree): boolean {
  const { hasVotes, hasChances } = viewsOf(history, lastThree);
  return eligibleIds(field).length >= 3 && (hasVotes || hasChances);
}

/** The triangle of votes or of chances, with the switch between them. Two candidates have none. */
export function TrianglePanel({
  lastThree,
  twoCandidate,
  choice,
  onChoose,
  ...chart
}: TrianglePanelProps): ReactNode {
  const words = useWords();
  const text = TRIANGLE_WORDS[words.edition];
  const [own, setOwn] = useState<TriangleChoice>({});
  const chosen = choice ?? own;
  const choose = onChoose ?? ((change: TriangleChoice): void => setOwn({ ...own, ...change }));
  const ids = eligibleIds(chart.field);
  const latest = chart.history.at(-1);
  if (!latest || !hasTriangle(chart.field, chart.history, lastThree)) return null;

  const corners = parseCorners(chosen.corners, ids);
  const three = lastThree ?? latest.lastThree;
  const { hasVotes, hasChances } = viewsOf(chart.history, three);
  const byDefault = three && !corners && votesSayMore(three, latest) ? 'votes' : 'chances';
  const wanted = VIEWS.find((name) => name === chosen.triangle) ?? byDefault;
  const showsVotes = three && hasVotes && (wanted === 'votes' || !hasChances);
  const { title, howToRead } = showsVotes ? text : words.ternary;
  const views = hasVotes && hasChances && (
    <ViewSwitch
      label={text.views.label}
      names={text.views}
      views={VIEWS}
      view={wanted}
      onChoose={(triangle) => choose({ triangle })}
    />
  );
  return (
    <Figure title={title} howToRead={howToRead} actions={views}>
      {showsVotes ? (
        <VotesTriangle lastThree={three} twoCandidate={twoCandidate} {...chart} />
      ) : (
        <TernaryPlot corners={corners} {...chart} />
      )}
      {!showsVotes && ids.length > 3 && (
        <CornerPickers
          {...chart}
          corners={corners}
          onPick={(picked) => choose({ triangle: 'chances', corners: picked && formatCorners(picked) })}
        />
      )}
    </Figure>
  );
}

interface CornerPickersProps extends HistoryProps {
  readonly corners?: Corners;
  readonly onPick: (corners?: readonly string[]) => void;
}

function CornerPickers({ field, history, at, corners, onPick }: CornerPickersProps): ReactNode {
  const text = TRIANGLE_WORDS[useWords().edition].corners;
  const win = history[at]?.win ?? {};
  const likeliest = eligibleIds(field)
    .toSorted((a, b) => (win[b] ?? 0) - (win[a] ?? 0))
    .slice(0, 3);
  return (
    <div className="triangle-corners">
      <label>
        {text.label}
        <select
          value={corners ? 'chosen' : 'top'}
          onChange={({ target }) => onPick(target.value === 'chosen' ? likeliest : undefined)}
        >
          <option value="top">{text.top}</option>
          <option value="chosen">{text.chosen}</option>
        </select>
      </label>
      {corners?.map((held, corner) => (
        <select
          key={corner}
          aria-label={`${text.one} ${corner + 1}`}
          value={held}
          onChange={({ target }) => onPick(withCorner(corners, corner, target.value))}
        >
          {eligible(field).map(({ id, name }) => (
            <option key={id} value={id}>
              {name}
            </option>
          ))}
        </select>
      ))}
    </div>
  );
}
