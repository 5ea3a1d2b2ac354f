import type { ChamberTitle } from '../desk/published.ts';
import { groupByPlace, searchRaces } from '../words/race-titles.ts';
import { compactRow, fullRow, items, presentRaces, sharedDialect, type Entry } from './board.ts';
import { fill, html } from './dom.ts';
import { chamberPath, siteAnchor } from './frame.ts';
import { type Page, reloadLater } from './page.ts';
import { inDialect } from '../words/australia.ts';

/** With more races than this, the index is compact, grouped and searchable. */
const FEW = 12;

/** The readers' front page: every race, in columns. */
export function presentIndex(page: Page): void {
  const search = html('input', { type: 'search' });
  const chambers = html('ul', 'chambers');
  const list = html('div', {});
  let races: readonly Entry[] = [];
  let listed = '';

  function draw(): void {
    const { text } = inDialect(page, sharedDialect(races.map(({ race }) => race)));
    search.ariaLabel = search.placeholder = text.search;
    search.hidden = races.length <= FEW;
    if (search.hidden) return fill(list, html('ul', 'board', ...items(page, races, fullRow)));
    const titled = races.map((entry) => ({
      entry,
      contest: entry.race.contest,
      candidates: entry.race.candidates.map(({ name }) => name),
    }));
    const found = new Set(searchRaces(titled, search.value));
    const groups = groupByPlace(titled);
    const sections = groups.flatMap(({ place, years }) => {
      const rows = years.flatMap(({ year, races: ofYear }) =>
        ofYear
          .filter(({ race }) => found.has(race))
          .map(({ race, title }) =>
            compactRow(
              inDialect(page, race.entry.race.dialect),
              race.entry,
              year ? `${title}, ${year}` : title,
            ),
          ),
      );
      const heading = place ?? (groups.length > 1 ? text.otherRaces : text.allRaces);
      return rows.length ? html('section', {}, html('h2', {}, heading), html('ul', 'compact', ...rows)) : [];
    });
    fill(
      list,
      ...sections,
      found.size === 0 && html('p', { class: 'message', role: 'status' }, text.noMatch),
    );
  }

  search.addEventListener('input', draw);
  presentRaces(page, html('div', 'index', chambers, search, list), (entries, index) => {
    const titles = index.chambers ?? [];
    if (listed !== JSON.stringify(titles))
      fill(chambers, ...titles.map((chamber) => chamberItem(page, chamber)));
    listed = JSON.stringify(titles);
    races = entries.filter((entry) => typeof entry !== 'string');
    draw();
  });
}

/** The tally's code is fetched only for an election that has a chamber. */
function chamberItem(page: Page, chamber: ChamberTitle): HTMLElement {
  const tally = html('div', {});
  import('./chamber/tally.ts').then(({ followTally }) => followTally(page, chamber, tally), reloadLater);
  return html('li', {}, siteAnchor(page, chamberPath(chamber.id), chamber.title), tally);
}
