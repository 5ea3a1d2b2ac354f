import { describeField, type Field } from '../charts/field.ts';
import { correctionsOf, showRace, type Showing } from '../charts/outlook.ts';
import { withoutForecast } from '../charts/standings/scoreboard.ts';
import type { PublishedRace, RaceSummary } from '../desk/published.ts';
import { dateline } from '../words/clock.ts';
import { transferNotice } from '../words/transfer-notice.ts';
import type { Authority, Passage } from '../words/words.ts';
import { fill, html, styled, type Child } from './dom.ts';
import { raceFile } from './files.ts';
import { passage, present, racePath } from './frame.ts';
import { showsForecast } from './options.ts';
import type { Page } from './page.ts';
import { inDialect } from '../words/australia.ts';

export type RaceView = (race: PublishedRace, field: Field, showing: Showing) => void;

/** One live race: its sentence and notices, the view that `mount` puts under them, and the share counted. */
export function presentRace(page: Page, mount: (figure: HTMLElement) => RaceView, guide?: Passage): void {
  const { options, text } = page;
  const lead = html('div', { class: 'lead', 'aria-live': 'polite' });
  const figure = html('div', 'view');
  const counted = html('div', {});
  const drawFigure = mount(figure);
  present(page, {
    file: raceFile(options.race),
    missing: text.unknownRace(options.race),
    guide,
    fullPage: racePath(options.race),
    body: html('div', {}, lead, counted, figure),
    heading: (race) => ({
      ...race,
      title: race.contest,
      tags: [race.simulated && text.simulated],
      live: race.status === 'counting',
    }),
    draw(published): void {
      const race = showsForecast(options) ? published : withoutForecast(published);
      const field = describeField(race.candidates, race.dialect);
      const local = inDialect(page, race.dialect);
      const showing = showRace(field, race, local.words);
      fill(
        lead,
        authorityLabel(local, showing.authority),
        html('p', 'verdict', showing.sentence),
        ...notices(local, race, field, showing),
      );
      fill(counted, progress(race, showing));
      drawFigure(race, field, showing);
    },
  });
}

export const authorityLabel = ({ words }: Page, authority: Authority): HTMLElement =>
  html('p', { class: 'verdict-authority', 'data-authority': authority }, words.authority[authority]);

export function progress({ counted, expected }: RaceSummary, showing: Showing): HTMLElement {
  const share = showing.closed ? 1 : expected > 0 ? Math.min(1, counted / expected) : undefined;
  return html(
    'p',
    'progress',
    share !== undefined && html('span', 'track', styled(html('span', {}), { width: `${share * 100}%` })),
    html('span', {}, showing.progress),
    showing.precincts && html('span', {}, showing.precincts),
  );
}

/** What no view of a race may leave out: why its votes are not the result, and its corrections. */
export function cautions(
  { words, options }: Page,
  race: RaceSummary,
  field: Field,
  { caveat }: Showing,
): Child[] {
  const corrections = correctionsOf(field, race, words, (at) => dateline(at, options.lang, race.dialect));
  return [caveat, ...corrections].map((caution) => caution && html('div', 'notice', passage(caution)));
}

function notices(page: Page, race: PublishedRace, field: Field, showing: Showing): Child[] {
  const { text, words, options } = page;
  const { call, status, paused, note, counted, transfers } = race;
  const assumed = counted > 0 && transferNotice(transfers, words, (id) => field.get(id).short);
  const called = call && status !== 'certified' && call;
  return [
    called &&
      html(
        'p',
        'aside',
        text.calledAt(field.get(called.candidate).name, dateline(called.at, options.lang, race.dialect)),
      ),
    ...cautions(page, race, field, showing),
    !race.final && paused && html('p', 'notice', text.paused),
    showsForecast(options) &&
      !showing.closed &&
      !paused &&
      counted > 0 &&
      race.expected === 0 &&
      html('p', 'notice', text.noEstimate),
    assumed && html('div', 'aside', passage({ heading: assumed.lead, text: assumed.detail })),
    note && html('div', 'notice', passage({ heading: text.note, text: note })),
  ];
}
