import { sum } from 'd3-array';
import type { Unit } from '../../../election/count.ts';
import { type Finding, foundIn } from '../../../election/finding.ts';
import { InputError } from '../../../election/input-error.ts';
import { type Origin, WRITE_IN } from '../../../election/marked-ballots.ts';
import type { ReadContext, TalliesReading } from '../../format.ts';
import { roundsReading } from '../../rounds/official-rounds.ts';
import { totalDiffers } from '../../total-differs.ts';
import type { HeadedSheet } from '../headed-sheet.ts';
import { candidateNames, isPercentage, isTransfer, roleOf, roundOf } from '../headings.ts';
import { isContinuing, isExhausted, isRoundNote, isTotal, roundFigure } from '../labels.ts';
import type { ColumnMapping } from '../mapping.ts';
import { subjectOf, titleOf } from '../place-votes.ts';
import type { Row } from '../sheet.ts';
import { readContests, remembered, type TalliesOrRefusal, tallyKeys } from './contest-rows.ts';
import { isTotalOrigin, unitAt } from './precinct-votes.ts';

type Kind = 'candidate' | 'blank' | 'exhausted' | 'total' | 'note';

/** One place's lines: each one's figure by the number of the round. */
interface PlaceRounds {
  readonly origin: Origin;
  readonly lines: Map<string, Map<number, number>>;
}

/** Reads a round table, with a column a round or with a column that says which round a row is of. */
export async function readRounds(
  sheet: HeadedSheet,
  mapping: ColumnMapping,
  context: ReadContext,
): Promise<TalliesOrRefusal[]> {
  const keyOf = tallyKeys(mapping, context);
  const kindOf = remembered((name): Kind => {
    const key = keyOf(name);
    if (mapping.standing?.includes(name)) return 'candidate';
    if ((key === null && mapping.omitted?.includes(name)) || isRoundNote(name)) return 'note';
    if (isExhausted(name)) return 'exhausted';
    if (key === '') return 'blank';
    if (isContinuing(name) || (key === null && isTotal(name))) return 'total';
    return key === null ? 'note' : 'candidate';
  });
  const columnsOf = (headings: readonly string[] = []): number[] =>
    headings.map((name) => sheet.column(name));
  const [rounds, transfers, candidates] = [mapping.rounds, mapping.transfers, mapping.candidates].map(
    columnsOf,
  ) as [number[], number[], number[]];
  const names = candidateNames(candidates.map((column) => sheet.headings[column]!));
  const [candidate, votes, round] = [mapping.candidate, mapping.votes, mapping.round].map((name) =>
    sheet.column(name),
  ) as [number, number, number];
  const totals = [...sheet.headings.keys()].filter(
    (column) =>
      candidates.length > 0 &&
      !candidates.includes(column) &&
      roleOf(sheet.headings[column]!)?.role === 'total',
  );

  const figureIn = (row: Row, column: number, signed = false): number => {
    if (row.unended && sheet.endsBefore(row, column) && column === rounds[0])
      return sheet.figure(row, column);
    const figure = roundFigure(row.cells[column] ?? '', (cell) => sheet.number(cell));
    return figure === undefined || (figure < 0 && !signed) ? sheet.figure(row, column) : figure;
  };
  const read = (row: Row, origin: Origin, table: RoundVotes): void => {
    sheet.refuseSurplus(row);
    const enter = (name: string, round: number, figure: () => number): void => {
      if (kindOf(name) === 'note') return;
      if (name === '' && figure() === 0) return;
      if (!table.add(origin, name || 'Total', round, figure()))
        throw sheet.fault(row, `"${name}" comes again in this round of ${titleOf(origin)}`);
    };
    const name = row.cells[candidate] ?? '';
    if (mapping.layout === 'rounds') {
      let held = 0;
      rounds.forEach((column, at) => enter(name, at + 1, () => (held = figureIn(row, column))));
      transfers.forEach((column, at) => {
        const before = held;
        enter(name, rounds.length + at + 1, () => (held = before + figureIn(row, column, true)));
        if (held < 0)
          throw sheet.fault(row, `"${name}" loses more votes in "${sheet.headings[column]}" than they had`);
      });
      return;
    }
    const label = row.cells[round] ?? '';
    if (isTransfer(label) || isPercentage(label)) return;
    const number = sheet.number(label) ?? roundOf(label);
    if (number === undefined)
      throw sheet.fault(row, `"${sheet.headings[round]}" should name a round, not "${label}"`);
    if (mapping.layout === 'long') enter(name, number, () => figureIn(row, votes));
    candidates.forEach((column, at) => enter(names[at]!, number, () => figureIn(row, column)));
    for (const column of totals) enter(sheet.headings[column]!, number, () => figureIn(row, column));
  };
  const open = (): RoundVotes => new RoundVotes(kindOf, (name) => keyOf(name) || name);
  return readContests(sheet, mapping, context, { open, read });
}

/** One contest's rounds, place by place. */
class RoundVotes {
  private readonly places = new Map<string, PlaceRounds>();
  private readonly kindOf: (name: string) => Kind;
  private readonly keyOf: (name: string) => string;

  constructor(kindOf: (name: string) => Kind, keyOf: (name: string) => string) {
    this.kindOf = kindOf;
    this.keyOf = keyOf;
  }

  /** False if the place already has this figure. */
  add(origin: Origin, name: string, round: number, votes: number): boolean {
    const key = subjectOf(origin);
    const { lines } = this.places.get(key) ?? this.places.set(key, { origin, lines: new Map() }).get(key)!;
    const line = lines.get(name) ?? lines.set(name, new Map()).get(name)!;
    return !line.has(round) && Boolean(line.set(round, votes));
  }

  reading(contest: string): TalliesReading {
    const all = [...this.places.values()];
    const isWhole = ({ origin }: PlaceRounds): boolean =>
      isTotalOrigin(origin) || subjectOf(origin) === 'all';
    const places = all.every(isWhole)
      ? all.slice(-1).map((place) => ({ ...place, origin: {} }))
      : all.filter((place) => !isWhole(place));
    const lines = places
      .flatMap(({ lines }) => [...lines])
      .filter(([name]) => this.kindOf(name) === 'candidate');
    const names = [...new Set(lines.map(([name]) => this.keyOf(name)))];
    const counted = lines.flatMap(([, line]) =>
      [...line].filter(([, votes]) => votes > 0).map(([round]) => round),
    );
    const numbers = [...new Set([1, ...counted])].sort((a, b) => a - b);
    const named = {
      kind: 'tallies',
      name: contest || undefined,
      candidates: names.filter((name) => name !== WRITE_IN).map((name) => ({ name })),
    } as const;
    if (counted.length > 0 && !counted.includes(1))
      throw new InputError('the table has no votes for round 1');

    const tables = places.map((place) => this.table(place, names, numbers));
    const rounds = numbers.map((_, round) =>
      names.map((_, at) => sum(tables.map((table) => table[round]![at]!))),
    );
    const findings: Finding[] = all.flatMap((place) => this.wrongTotals(place, numbers));
    const stated = all.filter(isWhole).at(-1);
    if (stated && !all.every(isWhole)) {
      const [ours, theirs] = [sum(rounds[0]!), sum(this.table(stated, names, [1])[0]!)];
      if (theirs > 0 && ours !== theirs)
        findings.push(totalDiffers('all', "round 1: the places' votes", ours, theirs));
    }
    const blanks = places.map((place) => this.blanks(place));
    // The sum of the places is checked as any published table is.
    const whole = counted.length > 0 ? roundsReading({ names, rounds, blank: sum(blanks) }) : undefined;
    findings.push(...(whole?.findings ?? []));
    const units = places.map(({ origin }, place): Unit => {
      const [first, ...later] = tables[place]!.map((votes, round) =>
        Object.fromEntries(
          names.flatMap((name, at) => (round === 0 || rounds[round]![at]! > 0 ? [[name, votes[at]!]] : [])),
        ),
      );
      const tally = { ...first, ...(blanks[place]! > 0 && { '': blanks[place]! }) };
      const hasRounds = tables[place]!.slice(1).some((votes) => sum(votes) > 0);
      return { ...unitAt(origin), ...(hasRounds ? { rounds: [tally, ...later] } : { firstChoices: tally }) };
    });
    return {
      ...named,
      units: whole && all.every(isWhole) && numbers.length > 1 ? whole.units : units,
      findings: findings.map((finding) => foundIn(contest, finding)),
    };
  }

  private figures({ lines }: PlaceRounds, kind: Kind, round: number): [string, number][] {
    return [...lines].flatMap(([name, line]): [string, number][] =>
      this.kindOf(name) === kind ? [[name, line.get(round) ?? 0]] : [],
    );
  }

  private table(place: PlaceRounds, names: readonly string[], numbers: readonly number[]): number[][] {
    return numbers.map((round) => {
      const votes = names.map(() => 0);
      for (const [name, figure] of this.figures(place, 'candidate', round)) {
        const at = names.indexOf(this.keyOf(name));
        if (at >= 0) votes[at]! += figure;
      }
      return votes;
    });
  }

  /** Ballots that count for nobody in a round. A line of all inactive ballots holds the others. */
  private blanks(place: PlaceRounds, round = 1): number {
    const lines = [...this.figures(place, 'blank', round), ...this.figures(place, 'exhausted', round)];
    const isAll = ([name]: [string, number]): boolean => isExhausted(name) && /total/i.test(name);
    return Math.max(
      sum(lines.filter((line) => !isAll(line)).map(([, votes]) => votes)),
      ...lines.filter(isAll).map(([, votes]) => votes),
    );
  }

  /** A total may be with or without the exhausted and the blank ballots, and may stay that of round 1. */
  private wrongTotals(place: PlaceRounds, numbers: readonly number[]): Finding[] {
    const of = (kind: Kind, round: number): number =>
      sum(this.figures(place, kind, round).map(([, votes]) => votes));
    const ways = (round: number): number[] =>
      [0, of('exhausted', round), this.blanks(place, round)].map((more) => of('candidate', round) + more);
    return numbers.flatMap((round, at) =>
      this.figures(place, 'total', round)
        .filter(([, stated]) => stated > 0 && ![...ways(round), ...ways(1)].includes(stated))
        .map(([name, stated]) =>
          totalDiffers(
            `${subjectOf(place.origin)}, round ${at + 1}`,
            `round ${at + 1}, "${name}": the candidates' votes`,
            of('candidate', round),
            stated,
          ),
        ),
    );
  }
}
