import type { PublishedChamber } from '../../desk/published.ts';
import type { SeatOutlook } from '../../forecast/chamber/types.ts';
import {
  chamberCorrections,
  chamberSentence,
  type ChamberWords,
  chanceText,
  isCalled,
  isCounted,
  type SeatClass,
  wordsFor,
} from '../../words/chamber-words.ts';
import { dateline } from '../../words/clock.ts';
import { printedNames } from '../../words/names.ts';
import { type Child, fill, html } from '../dom.ts';
import { chamberFile } from '../files.ts';
import { chamberPath, passage, present, racePath, siteAnchor } from '../frame.ts';
import type { Page } from '../page.ts';
import { swatch } from '../score-table.ts';
import { type Bench, benchesOf, byName, chamberWords, shortener } from './benches.ts';
import { blocTable, seatBar, seatSpread, tinted } from './totals.ts';
import './chamber.css';

/** With more seats than this, the grid's tiles are smaller. */
const FEW_SEATS = 30;

/** A chamber: its sentence, a bar and a table of seats by bloc, their distribution, and a grid of the seats. */
export function presentChamber(page: Page): void {
  const { options, text } = page;
  const plain = chamberWords(page);
  const id = options.chamber ?? '';
  const lead = html('div', { class: 'lead', 'aria-live': 'polite' });
  const [balance, figures, grid, gridNote, percentages] = [
    html('div', {}),
    html('div', 'chamber-figures'),
    html('div', 'chamber-grid'),
    html('p', 'aside'),
    html('p', 'aside chamber-percentages'),
  ];
  present(page, {
    file: chamberFile(id),
    missing: plain.unknown(id),
    guide: plain.guide,
    fullPage: chamberPath(id),
    body: html(
      'div',
      'chamber',
      lead,
      balance,
      figures,
      html('section', {}, html('h2', {}, plain.grid.heading), gridNote, percentages, grid),
    ),
    heading: (chamber) => ({
      ...chamber,
      tags: [chamber.simulated && text.simulated],
      live: chamber.counting,
    }),
    draw(chamber): void {
      const words = wordsFor(chamber, plain);
      fill(gridNote, words.grid.text);
      fill(percentages, words.percentages);
      percentages.hidden = !chamber.seats.some(showsChance);
      const benches = benchesOf(chamber, words);
      const focused = grid.querySelector(':focus')?.getAttribute('href');
      fill(lead, ...leadOf(page, chamber, words));
      fill(balance, seatBar(chamber, benches, words));
      fill(figures, blocTable(chamber, benches, words), seatSpread(chamber, benches, words));
      grid.classList.toggle('crowded', chamber.seats.length > FEW_SEATS);
      fill(grid, ...groupsOf(page, chamber, benches, words));
      // A seat that moves to another bloc is a new element, and the keyboard must not lose its place.
      const links = [...grid.querySelectorAll('a')];
      links.find((link) => link.getAttribute('href') === focused)?.focus({ preventScroll: true });
    },
  });
}

function leadOf(page: Page, chamber: PublishedChamber, words: ChamberWords): Child[] {
  const authority = isCalled(chamber) ? 'call' : isCounted(chamber) ? 'count' : 'forecast';
  const when = (at: string): string => dateline(at, page.options.lang, chamber.dialect);
  return [
    html(
      'p',
      { class: 'verdict-authority', 'data-authority': authority },
      authority === 'call' ? words.calls : page.words.authority[authority],
    ),
    html('p', 'verdict', chamberSentence(chamber, words)),
    html('p', 'aside', words.progress(chamber)),
    chamber.notForecast > 0 && html('p', 'notice', words.notForecast(chamber.notForecast)),
    ...chamberCorrections(chamber, words, when).map((correction) =>
      html('div', 'notice', passage(correction)),
    ),
  ];
}

const showsChance = ({ chance, final }: SeatOutlook): boolean =>
  chance !== undefined && !(final && chance === 1);

const classOf = ({ state }: SeatOutlook): SeatClass => (state === 'certified' ? 'called' : state);

/** Under headings, so that no seat's bloc is told by colour alone. */
function groupsOf(
  page: Page,
  chamber: PublishedChamber,
  benches: readonly Bench[],
  words: ChamberWords,
): Child[] {
  const shorten = shortener(chamber.seats.map(({ contest }) => contest));
  const group = (seats: readonly SeatOutlook[], bench?: Bench): Child => {
    if (seats.length === 0) return null;
    const counts = (['called', 'likely', 'in-doubt'] as const).flatMap((kind) => {
      const { length } = seats.filter((seat) => classOf(seat) === kind);
      return length > 0 ? words.tally(length, kind) : [];
    });
    const element = html(
      'div',
      { 'data-few': String(seats.length <= 2) },
      html(
        'h3',
        {},
        bench && swatch(bench.color),
        bench?.name ?? words.classes['not-forecast'],
        ' ',
        html('small', {}, bench ? counts.join(' · ') : words.seats(seats.length)),
      ),
      html(
        'ul',
        {},
        ...seats.map((seat) => html('li', {}, tile(page, seat, shorten(seat.contest), words, bench))),
      ),
    );
    return bench ? tinted(element, bench) : element;
  };
  return [
    ...benches.map((bench) => group(bench.seats, bench)),
    group(chamber.seats.filter(({ state }) => state === 'not-forecast').sort(byName)),
  ];
}

function tile(page: Page, seat: SeatOutlook, name: string, words: ChamberWords, bench?: Bench): HTMLElement {
  const { race, contest, state, candidate = '', chance, final } = seat;
  const who = bench && `${printedNames([{ id: race, name: candidate }])[0]!.name} (${bench.name})`;
  const classes = (final && words.counted.classes) || words.classes;
  const status = state === 'certified' ? words.certified : classes[state];
  const figure = showsChance(seat) && chanceText(chance!);
  const detail = who && (figure ? words.chanceOf(who, figure) : who);
  const label = `${contest}. ${[status, detail].filter(Boolean).join(': ')}`;
  const link = siteAnchor(page, racePath(race), '');
  Object.assign(link, { title: label, ariaLabel: label });
  link.dataset.seat = classOf(seat);
  link.append(
    html('span', {}, name),
    html('small', {}, bench ? figure || (chance === undefined ? '✓' : words.ahead) : ''),
  );
  return link;
}
