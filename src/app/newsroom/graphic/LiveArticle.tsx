import type { ReactNode } from 'react';
import { describeField } from '../../../charts/field.ts';
import { showRace } from '../../../charts/outlook.ts';
import { useWords, WordsContext } from '../../../charts/words-context.ts';
import type { RaceFacts } from '../../../desk/published.ts';
import type { Forecast } from '../../../forecast/types.ts';
import { CreditsContext, transferCaveat } from '../../download/credits.ts';
import { wordsIn } from '../../../words/australia-charts.ts';

interface LiveArticleProps {
  readonly race: RaceFacts;
  readonly forecast?: Partial<Pick<Forecast, 'win' | 'transfers'>>;
  readonly children: ReactNode;
}

/** A live race's page, whose charts carry its name, source and time when downloaded. */
export function LiveArticle({ race, forecast, children }: LiveArticleProps): ReactNode {
  const { contest, test, simulated, paused, source, updatedAt } = race;
  const words = wordsIn(useWords(), race.dialect);
  const warnings = [
    test && 'TEST',
    simulated && 'Simulated election',
    paused && race.status !== 'certified' && 'Public forecast paused',
  ].filter((warning) => warning !== false);
  const { authority, progress, caveat } = showRace(
    describeField(race.candidates, race.dialect),
    { ...race, win: forecast?.win },
    words,
  );
  const details = [
    words.authority[authority],
    progress,
    ...(caveat ? [caveat.heading] : []),
    ...transferCaveat(forecast?.transfers?.basis, words),
  ];
  return (
    <CreditsContext value={{ subject: contest, warnings, details, source, updatedAt, dialect: race.dialect }}>
      <WordsContext value={words}>
        <article className="race">{children}</article>
      </WordsContext>
    </CreditsContext>
  );
}
