import type { ReactNode } from 'react';
import { Figure } from '../figure/Figure.tsx';
import { MarginChart } from '../margin/MarginChart.tsx';
import { RoundsChart } from '../rounds/RoundsChart.tsx';
import { otherTotal, StillOutChart } from '../still-out/StillOutChart.tsx';
import { EliminationTree } from '../tree/EliminationTree.tsx';
import { useWords } from '../words-context.ts';
import type { RaceMoment } from './race-moment.ts';

// Each chart under its title, or nothing when it has nothing to say.

export function TreeFigure({ field, forecast }: RaceMoment): ReactNode {
  const { tree } = useWords();
  if (!forecast) return null;
  return (
    <Figure title={tree.title} howToRead={tree.howToRead}>
      <EliminationTree field={field} forecast={forecast} />
    </Figure>
  );
}

export function RoundsFigure({ field, forecast, tabulation, showing, swings }: RaceMoment): ReactNode {
  const { rounds } = useWords();
  const told = showing?.rounds ?? (forecast?.final ? 'settled' : 'so-far');
  if (!tabulation || told === 'withheld' || tabulation.ballots === tabulation.blank) return null;
  // Rounds that stop short of the last two say less than a two-candidate count, and may have another leader.
  if (swings?.twoCandidate && Object.keys(tabulation.rounds.at(-1)!.tally).length > 2) return null;
  return (
    <Figure title={told === 'so-far' ? rounds.title : rounds.finalTitle} howToRead={rounds.howToRead}>
      <RoundsChart
        field={field}
        tabulation={tabulation}
        final={told === 'settled' || told === 'declared'}
        declared={told === 'declared'}
      />
    </Figure>
  );
}

export function MarginFigure({ field, forecast, swings }: RaceMoment): ReactNode {
  const words = useWords();
  if (!forecast?.margin || forecast.final || (forecast.counted === 0 && !swings?.fromPast)) return null;
  return (
    <Figure title={words.margin.title} howToRead={words.margin.howToRead}>
      <MarginChart field={field} margin={forecast.margin} />
    </Figure>
  );
}

/** A sentence alone, where the deciding round is the final one that the margin already shows. */
export function DecidingFigure({ field, forecast }: RaceMoment): ReactNode {
  const words = useWords().deciding;
  const { margin, deciding, final, counted } = forecast ?? {};
  if (!margin || !deciding || final || counted === 0 || field.entrants.length < 3) return null;
  const { ahead, behind, candidatesLeft } = deciding;
  const names = [field.get(ahead).short, field.get(behind).short] as const;
  const sentence =
    candidatesLeft > 2 ? words.howToRead(...names, candidatesLeft) : words.finalRound(...names);
  if (candidatesLeft <= 2 && [ahead, behind].every((id) => id === margin.ahead || id === margin.behind))
    return <p className="race-deciding">{sentence}</p>;
  return (
    <Figure title={words.title} howToRead={sentence}>
      <MarginChart field={field} margin={deciding} />
    </Figure>
  );
}

export function StillOutFigure({ field, forecast }: RaceMoment): ReactNode {
  const words = useWords().stillOut;
  if (!forecast?.stillOut?.ballots || forecast.final) return null;
  return (
    <Figure title={words.title} howToRead={words.howToRead(forecast.stillOut.ballots, otherTotal(forecast))}>
      <StillOutChart field={field} stillOut={forecast.stillOut} />
    </Figure>
  );
}
