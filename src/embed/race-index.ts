import { groupByPlace, searchRaces } from '../words/race-titles.ts';
import { compactRow, fullRow, items, presentRaces, sharedDialect, type Entry } from './board.ts';
import { fill, html } from './dom.ts';
import type { Page } from './page.ts';
import { inDialect } from '../words/australia.ts';

/** With more races than this, the index is compact, grouped and searchable. */
const FEW = 12;

/** The readers' front page: every race, in columns. */
export function presentIndex(page: Page): void {
  const search = html('input', { type: 'search' });
  const list = html('div', {});
  let races: readonly Entry[] = [];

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
      const rows = years.flatMap(({ year, races: listed }) =>
        listed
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
  presentRaces(page, html('div', 'index', search, list), (entries) => {
    races = entries.filter((entry) => typeof entry !== 'string');
    draw();
  });
}
