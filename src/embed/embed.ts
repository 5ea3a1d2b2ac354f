import { presentCard } from './card.ts';
import { say } from './frame.ts';
import { reportHeight } from './host.ts';
import { withCharts } from './lazy-charts.ts';
import { isBoard, readOptions } from './options.ts';
import { openPage, reloadLater } from './page.ts';

reportHeight();
void openPage(readOptions(location.search)).then((page) => {
  const { view, race } = page.options;
  if (view === 'wall') import('./wall.ts').then(({ presentWall }) => presentWall(page), reloadLater);
  else if (isBoard(view)) import('./board.ts').then(({ presentBoard }) => presentBoard(page), reloadLater);
  else if (view === 'chamber')
    import('./chamber/chamber.ts').then(({ presentChamber }) => presentChamber(page), reloadLater);
  else if (!race) say(page, page.text.noRace);
  else if (view === 'card' || view === 'results') presentCard(page);
  else if (view === 'replay') withCharts(page, ({ presentReplay }, charted) => presentReplay(charted));
  else withCharts(page, ({ presentCharts }, charted) => presentCharts(charted, view));
});
