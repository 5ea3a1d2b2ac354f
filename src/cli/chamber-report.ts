import { houseOf, usualBlocs } from '../election/chamber.ts';
import type { Count } from '../election/count.ts';
import { forecastChamber } from '../forecast/chamber/chamber.ts';
import { seatOf } from '../forecast/chamber/seat.ts';
import type { Seat } from '../forecast/chamber/types.ts';
import type { Forecast, ForecastInput } from '../forecast/types.ts';
import { blocName, chamberSentence, chanceRange, seatRange } from '../words/chamber-words.ts';
import { enChamber as words } from '../words/en-chamber.ts';
import { columns } from './columns.ts';

/** The contests of one run of `forecast`, taken for the seats of a chamber. */
export class ChamberReport {
  readonly #seats: Seat[] = [];
  readonly #counts: Count[] = [];

  add(input: ForecastInput, forecast: Forecast): void {
    if (input.format === 'count/1') this.#counts.push(input);
    const { id = 'table', contest = id, candidates } = input;
    this.#seats.push(
      input.format === 'count/1' ? seatOf({ count: input, forecast }) : { id, contest, candidates, forecast },
    );
  }

  /** A contest that is passed over is still a seat, and counts toward the size of a majority. */
  addUnread(contest: string): void {
    this.#seats.push({ id: contest, contest, candidates: [] });
  }

  lines({ json, seed }: { readonly json?: boolean; readonly seed?: number }): string[] {
    const { id = 'chamber', title = 'The chamber' } = houseOf(this.#counts) ?? {};
    const setup = { id, title, races: 'all', blocs: usualBlocs(this.#counts) } as const;
    const chamber = forecastChamber(setup, this.#seats, seed);
    if (json) return [JSON.stringify(chamber)];
    const { party, leading, estimate, majority } = words.columns;
    const rows = chamber.blocs.map((bloc) => [
      blocName(bloc, words),
      String(bloc.leading),
      String(bloc.median),
      seatRange(bloc),
      bloc.majority ? chanceRange(bloc.majority) : '',
    ]);
    return [
      `${title}: ${words.seats(chamber.size)}, ${words.forMajority(chamber.majority)}`,
      chamberSentence(chamber, words),
      ...(chamber.notForecast > 0 ? [words.notForecast(chamber.notForecast)] : []),
      '',
      ...columns([
        [party, leading, estimate, '80% interval', majority],
        ...rows,
        [words.noMajority, '', '', '', chanceRange(chamber.noMajority)],
      ]),
    ];
  }
}
