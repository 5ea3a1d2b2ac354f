import { useState, type ReactNode } from 'react';
import type { Field } from '../charts/field.ts';
import { Figure } from '../charts/figure/Figure.tsx';
import { mapOf, tableOf, useLivePlaces } from '../charts/map/places.tsx';
import { NeedleChart } from '../charts/needle/NeedleChart.tsx';
import type { Showing } from '../charts/outlook.ts';
import { RoundsFigure, TreeFigure } from '../charts/page/figures.tsx';
import { useContenders } from '../charts/page/race-moment.ts';
import { RaceLayout } from '../charts/page/RaceLayout.tsx';
import { useLiveHistory } from '../charts/page/use-live-history.ts';
import { Standings } from '../charts/standings/Standings.tsx';
import { TernaryPlot } from '../charts/triangle/TernaryPlot.tsx';
import { hasTriangle, TrianglePanel } from '../charts/triangle/TrianglePanel.tsx';
import type { PublishedRace } from '../desk/published.ts';
import { PAGE_WORDS, type TabId } from '../words/page-words.ts';
import { forecastOf } from './files.ts';
import type { ChartPage } from './page.ts';
import { TwoCandidate } from '../charts/standings/TwoCandidate.tsx';

export type ChartView = 'needle' | 'tree' | 'ternary' | 'rounds' | 'map' | 'all';

interface RaceChartsProps {
  readonly page: ChartPage;
  readonly view: ChartView;
  readonly race: PublishedRace;
  readonly field: Field;
  readonly showing: Showing;
}

/** One chart, or all. Where there is no forecast to draw, the votes stand in. */
export function RaceCharts({
  page: { words, text, options, root },
  view,
  race,
  field,
  showing,
}: RaceChartsProps): ReactNode {
  const [tab, onTab] = useState<TabId>();
  const [selected, onSelectUnit] = useState<string | null>(null);
  const places = useLivePlaces(root, race.byPlace && (view === 'map' || view === 'all') ? race : undefined);
  const { tabulation } = race;
  const forecast = forecastOf(race);
  const history = useLiveHistory(race.history);
  const moment = useContenders({ field, forecast, tabulation, showing, swings: race, ...history });
  const linked = { field: moment.field, ...history };
  const triangle = forecast && hasTriangle(field, linked.history, forecast.lastThree) && (
    <TrianglePanel {...linked} lastThree={forecast.lastThree} twoCandidate={race.twoCandidate} />
  );
  // An embed that asks for the triangle still gets the plain plot where a page would have none: a line, for two candidates.
  const plain = forecast && linked.history.length > 0 && (
    <Figure title={words.ternary.title} howToRead={words.ternary.howToRead}>
      <TernaryPlot {...linked} />
    </Figure>
  );

  if (view === 'all') {
    // The rules are published in English alone.
    const rules = (): ReactNode => (
      <section className="race-rules">
        <h2 className="figure-title">{PAGE_WORDS[words.edition].rules}</h2>
        <p>{race.rulesInWords.join(' ')}</p>
        {race.source && <p>{text.source(race.source)}</p>}
      </section>
    );
    return (
      <RaceLayout
        race={moment}
        needle={{ axis: options.axis }}
        triangle={(): ReactNode => triangle}
        map={(shown): ReactNode => mapOf(places, shown)}
        tabs={{
          precincts: places && ((shown): ReactNode => tableOf(places, shown)),
          rules: words.language === 'en' && rules,
        }}
        {...{ tab, onTab }}
      />
    );
  }
  const hasRounds = showing.rounds !== 'withheld' && tabulation.ballots > tabulation.blank;
  const rounds = (hasRounds || showing.twoCandidate) && (
    <>
      <RoundsFigure {...moment} />
      <TwoCandidate field={field} count={showing.twoCandidate} />
    </>
  );
  if (view === 'tree' && forecast?.final) {
    return (
      <>
        <p className="notice">{text.pathsClosed}</p>
        {rounds}
      </>
    );
  }
  const needle = forecast && (
    <Figure title={words.needle.title} howToRead={words.needle.howToRead}>
      <NeedleChart {...linked} axis={options.axis} />
    </Figure>
  );
  const map = mapOf(places, { field: moment.field, showing, selected, onSelectUnit });
  const tree = forecast && <TreeFigure {...moment} />;
  return (
    { needle, tree, ternary: triangle || plain, rounds, map }[view] || (
      <Standings {...{ field, forecast, tabulation, showing }} swing={race.firstChoiceSwing} />
    )
  );
}
