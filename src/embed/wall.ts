import { mayChange } from '../charts/standings/scoreboard.ts';
import { age } from '../words/clock.ts';
import { partyNames, items, presentRaces, tags, type Entry } from './board.ts';
import { fill, html, styled } from './dom.ts';
import type { Page } from './page.ts';
import { authorityLabel, cautions } from './race.ts';
import { scoreTable } from './score-table.ts';
import './wall.css';

/** More races than this could not be read across a room, so they take turns. */
const MOST_TILES = 12;
const TURN_MS = 15_000;
/** A live count whose file is older than this may have lost its publisher. */
const QUIET_MS = 15 * 60_000;
/** Type sizes to try, in hundredths of the screen's height, until every tile holds its text. */
const [LARGEST_TYPE, SMALLEST_TYPE, TYPE_STEP] = [5, 1.2, 0.1];

/** Columns and rows for so many tiles. */
function gridOf(tiles: number): [number, number] {
  const columns = tiles <= 3 ? 1 : tiles === 4 ? 2 : tiles <= 9 ? 3 : 4;
  return [columns, Math.max(1, Math.ceil(tiles / columns))];
}

/** The board for a screen on a wall, which nobody scrolls. */
export function presentWall(page: Page): void {
  const { text, options } = page;
  document.body.className = 'wall';
  const tiles = html('ul', 'tiles');
  const quiet = html('p', { class: 'quiet', role: 'status' });
  const place = html('span', {});
  const hold = html('button', { type: 'button', 'aria-pressed': 'false' }, text.wall.hold);
  const next = html('button', { type: 'button' }, text.wall.next);
  const enlarge = html('button', { type: 'button' }, text.wall.fullScreen);
  let entries: readonly (Entry | string)[] = [];
  let lastChange: number | undefined;
  let turn = 0;

  function draw(): void {
    const screens = Math.max(1, Math.ceil(entries.length / MOST_TILES));
    const each = Math.ceil(entries.length / screens);
    turn %= screens;
    const [columns, rows] = gridOf(each);
    tiles.classList.toggle('bands', columns === 1);
    styled(tiles, { '--columns': String(columns), '--rows': String(rows) });
    fill(tiles, ...items(page, entries.slice(turn * each, (turn + 1) * each), tile));
    fill(place, screens > 1 && text.wall.screen(turn + 1, screens));
    hold.hidden = next.hidden = screens === 1;
    enlarge.hidden = !document.fullscreenEnabled || document.fullscreenElement !== null;
    const silence = Date.now() - (lastChange ?? Infinity);
    fill(quiet, silence > QUIET_MS && text.wall.quiet(age(silence, options.lang)));
    fit();
  }

  function fit(): void {
    const spills = (one: Element): boolean =>
      one.scrollHeight > one.clientHeight || one.scrollWidth > one.clientWidth;
    for (let size = LARGEST_TYPE; size >= SMALLEST_TYPE; size -= TYPE_STEP) {
      styled(tiles, { '--type': size.toFixed(1) });
      if (![tiles, ...tiles.children].some(spills)) return;
    }
  }

  function advance(by: number): void {
    turn += by;
    draw();
  }

  hold.addEventListener('click', () => (hold.ariaPressed = String(hold.ariaPressed !== 'true')));
  next.addEventListener('click', () => advance(1));
  enlarge.addEventListener('click', () => void document.documentElement.requestFullscreen());
  document.addEventListener('fullscreenchange', draw);
  new ResizeObserver(fit).observe(tiles);
  setInterval(() => advance(hold.ariaPressed === 'true' ? 0 : 1), TURN_MS);
  const controls = html('p', 'controls', place, hold, next, enlarge);
  presentRaces(page, html('div', 'screen', quiet, tiles, controls), (chosen, index) => {
    entries = chosen;
    const isLive = chosen.some(
      (entry) => typeof entry !== 'string' && !entry.showing.closed && entry.race.counted > 0,
    );
    lastChange = isLive ? Date.parse(index.updatedAt) : undefined;
    draw();
  });
}

function tile(page: Page, { race, field, showing, scores }: Entry): HTMLElement {
  const { words, text } = page;
  return html(
    'li',
    { 'data-authority': showing.authority },
    html(
      'div',
      {},
      html('h2', {}, race.contest),
      html('div', 'labels', authorityLabel(page, showing.authority), ...tags(page, race)),
      html('p', 'board-verdict', showing.sentence),
    ),
    html('div', {}, scoreTable(page, scores, { brief: true, partyName: partyNames(race) })),
    html(
      'div',
      {},
      scores.estimate && html('p', 'aside estimate', words.laterChoices.brief(scores.estimate)),
      mayChange(race, showing) && html('p', 'aside', text.leadMayChange),
      ...cautions(page, race, field, showing),
      html('p', 'aside', [showing.progress, showing.precincts].filter(Boolean).join(' · ')),
    ),
  );
}
