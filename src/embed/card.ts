import { translateField, type Field } from '../charts/field.ts';
import type { Showing } from '../charts/outlook.ts';
import { mayChange, scoreboardOf } from '../charts/standings/scoreboard.ts';
import type { PublishedRace } from '../desk/published.ts';
import { fill, html, type Child } from './dom.ts';
import { layOutGauge } from './gauge-layout.ts';
import { gauge } from './gauge.ts';
import { showsForecast } from './options.ts';
import type { Page } from './page.ts';
import { presentRace } from './race.ts';
import { scoreTable, swatch } from './score-table.ts';
import { inDialect } from '../words/australia.ts';
import { tellPair } from '../charts/standings/two-candidate.ts';
import { passage } from './frame.ts';

const NAMED = 3;

/** The card, or with no forecast the results, which name every candidate. */
export function presentCard(page: Page): void {
  presentRace(
    page,
    (figure) =>
      (race, field, showing): void =>
        fill(figure, card(inDialect(page, race.dialect), race, translateField(field, page.words), showing)),
    showsForecast(page.options) ? page.text.gauge : undefined,
  );
}

function card(page: Page, race: PublishedRace, field: Field, showing: Showing): Child {
  const { words, text } = page;
  const forecasts = showsForecast(page.options);
  const board = scoreboardOf(field, race, showing, words, forecasts ? NAMED : Infinity);
  if (board.rows.length === 0) {
    if (showing.closed || race.paused || !forecasts) return null;
    return html('div', 'card-empty', gauge(page, field), html('p', 'aside', text.gaugeEmpty));
  }
  const layout = board.beside === 'chance' && layOutGauge(field, race.win!, showing.order);
  const total = (round: 'firstChoices' | 'lastRound'): number =>
    board.rows.reduce((sum, row) => sum + (row[round]?.votes ?? 0), 0);
  const notes = [
    mayChange(race, showing) && text.leadMayChange,
    race.counted > 0 && words.standings.denominator(total('firstChoices')),
    board.beside === 'lastRound' && words.standings.lastRoundDenominator(total('lastRound')),
  ];
  return html(
    'div',
    'card',
    html(
      'div',
      {},
      scoreTable(page, board, { ...showing, partyName: race.dialect && String }),
      html('p', 'aside', notes.filter(Boolean).join(' ')),
      ...twoCandidate(page, field, showing),
    ),
    layout && gauge(page, field, layout),
  );
}

function twoCandidate({ words }: Page, field: Field, { twoCandidate: count, measure }: Showing): Child[] {
  if (!count) return [];
  const { sides, swung, note, doubt } = tellPair(field, count, words);
  // The table above has its figures already.
  if (measure === 'lastRound' && count.complete) return [swung && html('p', 'aside', swung)];
  const shares = sides.map(({ color, short, figure }) =>
    html('span', {}, swatch(color), `${short} `, html('strong', {}, figure), ' '),
  );
  return [
    html('p', 'card-pair', html('span', {}, `${words.swing.pair}: `), ...shares),
    html('p', 'aside', note),
    doubt && html('div', 'notice', passage(doubt)),
  ];
}
