import type { CopyWords } from '../../words/copy-words.ts';
import { describeField, translateField, type Entrant, type Field } from '../field.ts';
import type { LiveRace } from '../outlook.ts';
import { scoreboardOf, type ScoreRow } from '../standings/scoreboard.ts';
import { synopsisOf, tellRace, type Telling } from './synopsis.ts';
import { inDialect } from '../../words/australia.ts';
import { tellPair } from '../standings/two-candidate.ts';

const NAMED = 3;

/**
 * A paragraph to paste into a story. It says no more than readers' pages do: the model's advice to call is
 * never in it, and nobody has won until an editor or an official says so.
 */
export function copyOf(race: LiveRace, plainTelling: Telling, copy: CopyWords): string {
  const telling = inDialect(plainTelling, race.dialect);
  const { words, when, replay } = telling;
  const field = translateField(describeField(race.candidates, race.dialect), words);
  const inFull = (entrant: Entrant): Entrant => ({ ...entrant, short: entrant.name });
  const formal: Field = { entrants: field.entrants.map(inFull), get: (id) => inFull(field.get(id)) };
  const showing = tellRace(formal, race, telling);
  const { rows, beside } = scoreboardOf(field, race, showing, words, Infinity);
  const { caution, caveat, corrections, source } = synopsisOf(race, plainTelling);
  const contenders = rows.slice(0, NAMED);
  const said = [caution, `${race.contest}: ${showing.sentence}`];
  // A name is given in full once, and as a surname after that.
  const nameOf = ({ name, short }: Pick<ScoreRow, 'name' | 'short'>): string =>
    said.join(' ').includes(name) ? short : name;

  if (rows.length > 0 && race.counted > 0) {
    const byVotes = rows
      .toSorted((a, b) => b.firstChoices.votes - a.firstChoices.votes)
      .filter((row, place) => place < NAMED || rows.indexOf(row) < 2);
    const shares = byVotes.map((row) => ({ name: nameOf(row), ...row.firstChoices }));
    const counted =
      showing.rounds === 'withheld' || (!showing.closed && race.expected === 0)
        ? copy.ballotsCounted(race.counted)
        : race.final
          ? copy.allCounted
          : showing.closed
            ? copy.firstChoicesCounted
            : copy.shareCounted(race.counted / race.expected);
    const precincts = race.final ? undefined : race.precincts;
    said.push(
      copy.firstChoices(
        { counted, precincts, time: replay ? undefined : when(race.updatedAt, race.dialect) },
        shares,
      ),
    );
  }
  const finalists = rows.flatMap((row) => (row.lastRound ? { name: nameOf(row), ...row.lastRound } : []));
  if (finalists.length > 1 && !showing.twoCandidate?.complete) said.push(copy.lastRound(finalists));
  else if (showing.twoCandidate) {
    const { sides, note, doubt } = tellPair(field, showing.twoCandidate, words);
    said.push(copy.twoCandidate(sides.map((side) => ({ ...side, name: nameOf(side) }))));
    said.push(note, doubt?.heading, doubt?.text);
  }
  const isOpen = race.call === null && race.status !== 'certified';
  if (beside === 'chance' && isOpen) {
    const chances = contenders.flatMap((row) => (row.chance ? { name: nameOf(row), ...row.chance } : []));
    said.push(copy.chances(chances.filter(({ share }, place) => place < 2 || share >= 0.01)));
  }
  // Once a race is called its chances are left out, and so is what is said of them.
  said.push(isOpen ? caveat : showing.caveat && `${showing.caveat.heading} ${showing.caveat.text}`);
  if (isOpen && !replay && rows.length > 0 && !showing.sentence.includes(copy.notCalled))
    said.push(copy.notCalled);
  if (race.call && race.status !== 'certified') said.push(copy.unofficial);
  said.push(...corrections, source && `(${source.replace(/\.\s*$/, '')}.)`);
  return said.filter(Boolean).join(' ');
}
