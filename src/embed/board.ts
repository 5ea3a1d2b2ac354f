import { describeField, translateField, type Field } from '../charts/field.ts';
import { showRace, type Showing } from '../charts/outlook.ts';
import {
  mayChange,
  scoreboardOf,
  withoutForecast,
  type Scoreboard,
  type ScoreRow,
} from '../charts/standings/scoreboard.ts';
import type { PublishedIndex, RaceSummary } from '../desk/published.ts';
import { briefParty } from '../election/party-names.ts';
import { fill, html, type Child } from './dom.ts';
import { INDEX_FILE } from './files.ts';
import { present, racePath, siteAnchor } from './frame.ts';
import { showsForecast } from './options.ts';
import type { Page } from './page.ts';
import { authorityLabel, cautions, progress } from './race.ts';
import { scoreTable, swatch } from './score-table.ts';
import { inDialect } from '../words/australia.ts';
import './board.css';

const NAMED = 2;

/** A race as every board has it. */
export interface Entry {
  readonly race: RaceSummary;
  readonly field: Field;
  readonly showing: Showing;
  readonly scores: Scoreboard;
}

/** Draws the races that the options name, or all. A string is an id that the index lacks. */
export type BoardView = (entries: readonly (Entry | string)[], index: PublishedIndex) => void;

export function presentRaces(page: Page, body: HTMLElement, draw: BoardView): void {
  const { text, options } = page;
  const asked = [...new Set(options.race.split(',').map((id) => id.trim()))].filter(Boolean);
  const chosen = ({ races }: PublishedIndex): readonly (RaceSummary | string)[] =>
    asked.length ? asked.map((id) => races.find((race) => race.id === id) ?? id) : races;
  present(page, {
    file: INDEX_FILE,
    missing: text.noRaces,
    body,
    heading(index) {
      const races = chosen(index).filter((race) => typeof race !== 'string');
      return {
        dialect: sharedDialect(races),
        title: index.title || text.allRaces,
        test: index.test,
        tags: [],
        live: races.some(({ status }) => status === 'counting'),
        source: [...new Set(races.flatMap(({ source }) => source || []))].join('; '),
        updatedAt: index.races.length ? index.updatedAt : undefined,
      };
    },
    draw: (index) =>
      draw(
        chosen(index).map((race) =>
          typeof race === 'string' ? race : entryOf(inDialect(page, race.dialect), race),
        ),
        index,
      ),
  });
}

/** For what is said of all the races together. */
export const sharedDialect = (races: readonly RaceSummary[]): RaceSummary['dialect'] =>
  races.every(({ dialect }) => dialect === races[0]!.dialect) ? races[0]?.dialect : undefined;

function entryOf({ words, options }: Page, published: RaceSummary): Entry {
  const race = showsForecast(options) ? published : withoutForecast(published);
  const field = translateField(describeField(race.candidates, race.dialect), words);
  const showing = showRace(field, race, words);
  return { race, field, showing, scores: scoreboardOf(field, race, showing, words, NAMED) };
}

export function presentBoard(page: Page): void {
  const compact = page.options.view === 'compact';
  const body = html('ul', compact ? 'compact' : 'board');
  presentRaces(page, body, (entries) => fill(body, ...items(page, entries, compact ? compactRow : fullRow)));
}

export function items(
  page: Page,
  entries: readonly (Entry | string)[],
  row: (page: Page, entry: Entry) => HTMLElement,
): HTMLElement[] {
  if (entries.length === 0) return [html('li', 'aside', page.text.noRaces)];
  return entries.map((entry) =>
    typeof entry === 'string'
      ? html('li', 'aside', page.text.unknownRace(entry))
      : row(inDialect(page, entry.race.dialect), entry),
  );
}

export function fullRow(page: Page, entry: Entry): HTMLElement {
  const { words, text } = page;
  const { race, field, showing, scores } = entry;
  return html(
    'li',
    {},
    html(
      'div',
      {},
      html('h2', {}, siteAnchor(page, racePath(race.id), race.contest)),
      html('div', 'labels', authorityLabel(page, showing.authority), ...tags(page, race)),
      html('p', 'board-verdict', showing.sentence),
      progress(race, showing),
    ),
    html(
      'div',
      {},
      scoreTable(page, scores, { winner: showing.winner, brief: true, partyName: partyNames(race) }),
      scores.estimate && html('p', 'aside estimate', words.laterChoices.notice(scores.estimate).lead),
      mayChange(race, showing) && html('p', 'aside', text.leadMayChange),
      ...cautions(page, race, field, showing),
    ),
  );
}

/** Australians know a seat's candidates by their parties. */
export const partyNames = ({ dialect }: RaceSummary): ((label: string) => string) | undefined =>
  dialect && ((label): string => briefParty(label, dialect));

export function tags({ text }: Page, { simulated, paused, final }: RaceSummary): Child[] {
  return [simulated && text.simulated, paused && !final && text.pausedBriefly].map(
    (tag) => tag && html('span', 'tag', tag),
  );
}

/** A few lines, in which each number is named in words. Under a heading, a race has a shorter `title`. */
export function compactRow(page: Page, { race, field, showing, scores }: Entry, title?: string): HTMLElement {
  const { words, text } = page;
  const round = scores.beside === 'lastRound' ? 'lastRound' : 'firstChoices';
  const partyName = partyNames(race);
  const named = ({ short, party }: ScoreRow): string =>
    partyName && party ? `${short} (${words.candidateName(partyName(party))})` : short;
  const shares = scores.rows.flatMap((row) =>
    row.id !== undefined && row[round] && race.counted > 0
      ? html('span', {}, swatch(row.color), `${named(row)} ${row[round].figure} `)
      : [],
  );
  const favorite = scores.rows[0];
  const isForecast = showing.authority === 'forecast' && favorite?.chance;
  return html(
    'li',
    {},
    html(
      'div',
      'compact-head',
      html(title ? 'h3' : 'h2', {}, siteAnchor(page, racePath(race.id), title ?? race.contest)),
      ...tags(page, race),
    ),
    html(
      'p',
      'compact-verdict',
      isForecast ? text.chanceOf(named(favorite), isForecast.figure) : showing.sentence,
    ),
    scores.estimate && html('p', 'aside estimate', words.laterChoices.brief(scores.estimate)),
    shares.length > 0 &&
      html('p', 'compact-votes', html('span', {}, `${words.standings[round]}: `), ...shares),
    mayChange(race, showing) && html('p', 'aside', text.leadMayChange),
    showing.authority !== 'count' &&
      html('p', 'aside', [showing.progress, showing.precincts].filter(Boolean).join(' · ')),
    ...cautions(page, race, field, showing),
  );
}
