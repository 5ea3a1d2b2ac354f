import type { ReactNode } from 'react';
import { flushSync } from 'react-dom';
import { createRoot } from 'react-dom/client';
import { WordsContext } from '../charts/words-context.ts';
import { html } from './dom.ts';
import { replayFile } from './files.ts';
import { present } from './frame.ts';
import type { ChartPage } from './page.ts';
import { presentRace } from './race.ts';
import { RaceCharts, type ChartView } from './RaceCharts.tsx';
import { Replay } from './Replay.tsx';
import { wordsIn } from '../words/australia-charts.ts';
import { inDialect } from '../words/australia.ts';
import type { Dialect } from '../election/presets.ts';
import '../charts/charts.css';
import './charts.css';

/** Draws at once, so that nothing shifts later, and throws what the drawing throws. */
function renderer(
  page: ChartPage,
  element: HTMLElement,
): (dialect: Dialect | undefined, draw: (page: ChartPage) => ReactNode) => void {
  const faults: unknown[] = [];
  const root = createRoot(element, { onUncaughtError: (fault): void => void faults.push(fault) });
  return (dialect, draw): void => {
    const local = { ...inDialect(page, dialect), words: wordsIn(page.words, dialect) };
    faults.length = 0;
    flushSync(() => root.render(<WordsContext value={local.words}>{draw(local)}</WordsContext>));
    if (faults.length) throw faults[0];
  };
}

export function presentCharts(page: ChartPage, view: ChartView): void {
  presentRace(page, (figure) => {
    const render = renderer(page, figure);
    return (race, field, showing): void =>
      render(race.dialect, (local) => <RaceCharts page={local} {...{ view, race, field, showing }} />);
  });
}

export function presentReplay(page: ChartPage): void {
  const { options, text } = page;
  const body = html('div', {});
  const render = renderer(page, body);
  present(page, {
    file: replayFile(options.race),
    missing: text.noReplay,
    once: true,
    body,
    heading: ({ contest, test, source, dialect, simulated, simulatedOrder }) => ({
      title: contest,
      test,
      source,
      dialect,
      tags: [simulatedOrder ? text.replay.simulatedOrder : text.replay.tag, simulated && text.simulated],
      live: false,
    }),
    draw: (replay) => render(replay.dialect, (local) => <Replay page={local} replay={replay} />),
  });
}
