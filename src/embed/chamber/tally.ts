import type { ChamberTitle } from '../../desk/published.ts';
import { chamberSentence, seatTally } from '../../words/chamber-words.ts';
import { fill, html } from '../dom.ts';
import { chamberFile } from '../files.ts';
import type { Page } from '../page.ts';
import { poll } from '../poll.ts';
import { swatch } from '../score-table.ts';
import { benchesOf, chamberWords } from './benches.ts';

/** Keeps a chamber's sentence and its seats by party in `box`, for as long as that is on the page. */
export function followTally(page: Page, { id }: ChamberTitle, box: HTMLElement): void {
  const words = chamberWords(page);
  poll(
    page.root,
    chamberFile(id),
    ({ content: chamber }) => {
      if (!chamber) return;
      const { heading, rows, note } = seatTally(chamber, words);
      const colors = new Map(benchesOf(chamber, words).map(({ bloc, color }) => [bloc, color]));
      const tallies = rows.map(({ bloc, name, seats }) =>
        html('span', {}, swatch(colors.get(bloc)!), `${name} `, html('strong', {}, String(seats)), ' '),
      );
      fill(
        box,
        html('p', 'board-verdict', chamberSentence(chamber, words)),
        rows.length > 0 && html('p', 'compact-votes', html('span', {}, `${heading}: `), ...tallies),
        html('p', 'aside', note),
      );
    },
    () => box.isConnected,
  );
}
