import type { Dialect } from '../../election/presets.ts';
import type { EmbedWords } from '../../words/embed-words.ts';
import type { Passage, RaceWords } from '../../words/words.ts';
import { describeField, translateField, type Field } from '../field.ts';
import { correctionsOf, describeOutlook, showRace, type LiveRace, type Showing } from '../outlook.ts';
import { mayChange, scoreboardOf, type ScoreRow } from '../standings/scoreboard.ts';
import { inDialect } from '../../words/australia.ts';

const NAMED = 3;

/** The language in which a race is told, away from any page. */
export interface Telling {
  readonly words: RaceWords;
  readonly text: EmbedWords;
  /** Writes a moment, given in ISO 8601. */
  readonly when: (at: string, dialect?: Dialect) => string;
  /** For a count that is not on the desk, and so has no time and no call. Its `order` is set partway through a replay. */
  readonly replay?: { readonly order?: 'real' | 'simulated'; readonly ownFigures?: boolean };
}

/** A race in a few words, for where no script runs: a link's preview, the share image and the desk's graphics. */
export interface Synopsis {
  readonly contest: string;
  /** TEST, simulated or a replay: the figures are not those of a real night. */
  readonly labels: readonly string[];
  /** The labels as a sentence. */
  readonly caution?: string;
  readonly authority: string;
  readonly sentence: string;
  /** Why the chances are an estimate, or the votes not the result. */
  readonly caveat?: string;
  readonly corrections: readonly string[];
  readonly beside?: 'chance' | 'lastRound';
  /** Of the first choices, and of what stands beside them. */
  readonly headings: readonly [string, string?];
  readonly standings: readonly ScoreRow[];
  readonly progress: string;
  readonly updated?: string;
  readonly source?: string;
}

const plain = ({ heading, text }: Passage): string => `${heading} ${text}`;

/** A replay is told in its own page's sentence, which waits for nobody's call. */
export function tellRace(field: Field, race: LiveRace, { words, replay }: Telling): Showing {
  const showing = showRace(field, race, words);
  if (!replay || !race.win) return showing;
  return {
    ...showing,
    sentence: words.verdict(describeOutlook(field, { ...race, win: race.win }, race.tabulation)),
  };
}

export function synopsisOf(race: LiveRace, plainTelling: Telling): Synopsis {
  const telling = inDialect(plainTelling, race.dialect);
  const { words, text, replay } = telling;
  const when = (at: string): string => telling.when(at, race.dialect);
  const field = translateField(describeField(race.candidates, race.dialect), words);
  const showing = tellRace(field, race, telling);
  const { beside, rows, estimate } = scoreboardOf(field, race, showing, words, NAMED);
  const caveats = [
    estimate && words.laterChoices.notice(estimate).lead,
    mayChange(race, showing) && text.leadMayChange,
    showing.caveat && plain(showing.caveat),
  ];
  const order = replay?.order && (replay.order === 'real' ? text.replay.tag : text.replay.simulatedOrder);
  const labels = [
    race.test && text.test.heading,
    race.simulated && text.simulated,
    order,
    replay?.ownFigures && text.replay.ownFigures,
  ].filter((label) => typeof label === 'string');
  const cautions = [...labels.map((label) => `${label}.`), (race.test || race.simulated) && text.notReal];
  return {
    contest: race.contest,
    labels,
    caution: cautions.filter(Boolean).join(' ') || undefined,
    authority:
      words.authority[showing.authority] + (race.paused && !race.final ? ` · ${text.pausedBriefly}` : ''),
    sentence: showing.sentence,
    caveat: caveats.filter(Boolean).join(' ') || undefined,
    corrections: correctionsOf(field, race, words, when).map(plain),
    beside,
    headings: [words.standings.firstChoices, beside && words.standings[beside]],
    standings: rows,
    progress: [showing.progress, showing.precincts].filter(Boolean).join(' · '),
    updated: replay ? undefined : text.updated(when(race.updatedAt)),
    source: race.source && text.source(race.source),
  };
}
