import { reportHeight } from './host.ts';
import { withCharts } from './lazy-charts.ts';
import { addNavigation } from './navigation.ts';
import { readOptions } from './options.ts';
import { openPage, reloadLater } from './page.ts';
import { presentIndex } from './race-index.ts';

const { race = '', chamber } = document.documentElement.dataset;

reportHeight();
void openPage({ ...readOptions(location.search), race, chamber }).then(async (page) => {
  page.main.replaceChildren();
  await addNavigation(page, race !== '' || chamber !== undefined);
  if (chamber) import('./chamber/chamber.ts').then(({ presentChamber }) => presentChamber(page), reloadLater);
  else if (race) withCharts(page, ({ presentCharts }, charted) => presentCharts(charted, 'all'));
  else presentIndex(page);
});
