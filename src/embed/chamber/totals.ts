import type { ChamberForecast } from '../../forecast/chamber/types.ts';
import {
  type ChamberWords,
  chanceRange,
  isCounted,
  type SeatClass,
  seatRange,
  seatsShown,
} from '../../words/chamber-words.ts';
import { percentage } from '../../words/en-numbers.ts';
import { type Child, html, styled } from '../dom.ts';
import { swatch } from '../score-table.ts';
import { type Bench, rivalsOf } from './benches.ts';

/** With no more seats than this, the bar shows each as a block. */
const COUNTABLE = 40;
/** The histogram leaves off the totals at each end that are less likely than this. */
const FAINT = 0.001;
/** With more of the seats unknown than this, a histogram of the rest would be misread against the majority. */
const MOST_LEFT_OUT = 0.02;

export const tinted = (element: HTMLElement, { color }: Bench): HTMLElement =>
  styled(element, { '--bloc': color });

const classesOf = ({ bloc }: Bench): [SeatClass, number][] => [
  ['not-up', bloc.notUp],
  ['called', bloc.called],
  ['likely', bloc.likely],
];

/** The two largest blocs fill it from its ends, toward the majority. The rest lie between. */
export function seatBar(
  chamber: ChamberForecast,
  benches: readonly Bench[],
  words: ChamberWords,
): HTMLElement {
  const { size, majority, notUp, notForecast, seats } = chamber;
  const [left, right] = rivalsOf(benches);
  const inDoubt = seats.filter(({ state }) => state === 'in-doubt').length;
  const parts = (kind: SeatClass, count: number, bench?: Bench): HTMLElement[] =>
    (size <= COUNTABLE ? Array<number>(count).fill(1) : count > 0 ? [count] : []).map((width) => {
      const title = [bench?.name, words.tally(count, kind)].filter(Boolean).join(': ');
      const part = styled(html('span', { 'data-seat': kind, title }), { width: `${(100 * width) / size}%` });
      return bench ? tinted(part, bench) : part;
    });
  const partsOf = (bench?: Bench): HTMLElement[] =>
    bench ? classesOf(bench).flatMap(([kind, count]) => parts(kind, count, bench)) : [];
  const total = (bench?: Bench): Child =>
    bench &&
    tinted(
      html(
        'p',
        'chamber-total',
        html('strong', {}, bench.name),
        ' ',
        html('b', {}, String(seatsShown(bench.bloc))),
        ' ',
        html('span', {}, notUp > 0 ? words.withNotUp : words.calledOrLikely),
      ),
      bench,
    );
  // Passing the middle is a plain majority from either end. A larger one has a line for each.
  const lines = majority === Math.floor(size / 2) + 1 ? [0.5] : [majority / size, 1 - majority / size];
  const shown: [SeatClass, number][] = [
    ['not-up', notUp],
    ['called', chamber.called],
    ['likely', seats.filter(({ state }) => state === 'likely').length],
    ['in-doubt', inDoubt],
    ['not-forecast', notForecast],
  ];
  return html(
    'div',
    'chamber-balance',
    html(
      'div',
      'chamber-totals',
      total(left),
      total(right),
      html('p', 'chamber-goal', words.forMajority(majority)),
    ),
    html(
      'div',
      { class: 'chamber-bar', 'aria-hidden': 'true' },
      ...partsOf(left),
      ...benches
        .slice(2)
        .filter(({ bloc }) => bloc.side === 'left')
        .flatMap(partsOf),
      ...parts('in-doubt', inDoubt),
      ...parts('not-forecast', notForecast),
      ...benches
        .slice(2)
        .filter(({ bloc }) => bloc.side !== 'left')
        .flatMap(partsOf),
      ...partsOf(right).reverse(),
      ...lines.map((share) => styled(html('i', {}), { left: `${100 * share}%` })),
    ),
    html(
      'ul',
      'chamber-key',
      ...shown.map(
        ([kind, count]) =>
          count > 0 && html('li', {}, html('span', { 'data-seat': kind }), words.tally(count, kind)),
      ),
    ),
  );
}

export function blocTable(chamber: ChamberForecast, benches: readonly Bench[], words: ChamberWords): Child {
  const hasForecast = chamber.notForecast < chamber.seats.length;
  if (!hasForecast && benches.every(({ bloc }) => bloc.leading === 0)) return null;
  // After the count, only a tie leaves anything to chance.
  const isSettled =
    isCounted(chamber) && benches.every(({ bloc: { interval } }) => interval[0] === interval[1]);
  const columns = (['notUp', 'called', 'leading', 'estimate', 'majority'] as const).filter((column) =>
    column === 'notUp' ? chamber.notUp > 0 : column !== 'majority' || !isSettled,
  );
  const row = (
    name: Child[],
    cells: Partial<Record<(typeof columns)[number], Child | Child[]>>,
  ): HTMLElement =>
    html(
      'tr',
      {},
      html('th', { scope: 'row' }, ...name),
      ...columns.map((column) => html('td', { 'data-column': column }, ...[cells[column]].flat())),
    );
  const rows = benches
    .filter(({ bloc }) => bloc.kind !== 'others' || bloc.interval[1] + bloc.leading > 0)
    .map(({ bloc, name, color }) =>
      row([swatch(color), name], {
        notUp: String(bloc.notUp),
        called: String(bloc.called),
        leading: String(bloc.leading),
        estimate: [
          html('b', {}, hasForecast ? String(bloc.median) : '–'),
          ' ',
          !isSettled && html('span', 'count', bloc.interval[0] < bloc.interval[1] && `(${seatRange(bloc)})`),
        ],
        majority: bloc.majority && hasForecast ? chanceRange(bloc.majority, words.to) : '–',
      }),
    );
  const headings = (['party', ...columns] as const).map((column) =>
    html('th', { scope: 'col', 'data-column': column }, words.columns[column]),
  );
  return html(
    'div',
    {},
    html(
      'table',
      { class: 'scores chamber-table', 'data-columns': String(headings.length) },
      html('thead', {}, html('tr', {}, ...headings)),
      html(
        'tbody',
        {},
        ...rows,
        hasForecast &&
          !isSettled &&
          row([words.noMajority], { majority: chanceRange(chamber.noMajority, words.to) }),
      ),
    ),
    chamber.called < chamber.seats.length && html('p', 'aside', words.tableNote),
  );
}

/** A histogram of each rival's seats, on one scale. Nothing once their totals are settled. */
export function seatSpread(chamber: ChamberForecast, benches: readonly Bench[], words: ChamberWords): Child {
  const { majority, notForecast, size } = chamber;
  const rivals = rivalsOf(benches).filter(({ bloc }) => bloc.majority);
  const chanceAt = ({ bloc: { distribution } }: Bench, total: number): number =>
    distribution.chances[total - distribution.from] ?? 0;
  const every = Array.from({ length: size + 1 }, (_, total) => total);
  const seen = rivals.map((bench) => every.filter((total) => chanceAt(bench, total) >= FAINT));
  if (seen.every(({ length }) => length < 2) || notForecast > MOST_LEFT_OUT * size) return null;
  const totals = every.slice(Math.min(majority - 1, ...seen.flat()), Math.max(majority, ...seen.flat()) + 1);
  const tallest = Math.max(...rivals.flatMap(({ bloc }) => bloc.distribution.chances));
  const step = [1, 2, 5, 10, 20, 50].find((each) => totals.length / each <= 12) ?? 100;
  const line = styled(html('i', {}), { left: `${(100 * totals.indexOf(majority)) / totals.length}%` });
  const histogram = (bench: Bench): HTMLElement => {
    const bars = totals.map((total) => {
      const chance = chanceAt(bench, total);
      const bar = html('span', {
        'data-seat': total >= majority ? 'called' : 'likely',
        ...(chance > 0 && { title: words.chanceOf(words.seats(total), percentage(chance, 0, false)) }),
      });
      return styled(bar, { height: `${(100 * chance) / tallest}%` });
    });
    const label = `${bench.name}: ${words.estimateOf(bench.bloc.median, seatRange(bench.bloc))}`;
    return tinted(
      html(
        'div',
        { class: 'chamber-histogram', role: 'img', 'aria-label': label },
        html('strong', {}, bench.name),
        html('div', {}, ...bars),
      ),
      bench,
    );
  };
  line.append(html('span', {}, words.forMajority(majority)));
  line.dataset.side = totals.indexOf(majority) > totals.length / 2 ? 'before' : 'after';
  line.ariaHidden = 'true';
  return html(
    'section',
    {},
    html('h2', {}, words.spread.heading),
    html('p', 'aside', words.spread.text),
    html('div', 'chamber-spread', ...rivals.map(histogram), line),
    html(
      'div',
      { class: 'chamber-axis', 'aria-hidden': 'true' },
      ...totals.map((total) => html('span', {}, total % step === 0 && String(total))),
    ),
  );
}
