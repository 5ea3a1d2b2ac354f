import { describeField } from '../../charts/field.ts';
import type { Presented } from '../../desk/present.ts';
import type { PublishedChamber, SeatCorrection } from '../../desk/published.ts';
import { countOf, type Race } from '../../desk/race.ts';
import type { ChamberSetup } from '../../election/chamber.ts';
import { forecastChamber } from '../../forecast/chamber/chamber.ts';
import { seatOf } from '../../forecast/chamber/seat.ts';
import type { Seat } from '../../forecast/chamber/types.ts';
import type { Settled } from './forecasts.ts';

/** A race as it now is, and as it was when last forecast. */
export interface Shown {
  readonly race: Race;
  readonly settled: Settled;
  shown(race: Race): Presented;
}

interface Member extends Pick<PublishedChamber, 'test' | 'simulated' | 'source' | 'dialect' | 'updatedAt'> {
  readonly race: Race;
  readonly seat: Seat;
  readonly isCounting: boolean;
  readonly corrections: readonly SeatCorrection[];
}

/** Chambers as readers see them. Each is drawn again only when it or one of its races has changed. */
export class Chambers {
  readonly #members = new WeakMap<Settled, Member>();
  readonly #drawn = new WeakMap<ChamberSetup, { members: readonly Member[]; chamber: PublishedChamber }>();

  published(setup: ChamberSetup, races: readonly Shown[], test: boolean): PublishedChamber {
    const members = races.map((shown) => this.#member(shown));
    const last = this.#drawn.get(setup);
    if (last?.members.every((member, at) => member === members[at])) return last.chamber;
    const source = [...new Set(members.flatMap((member) => member.source || []))].join('; ');
    const { dialect } = members[0]!;
    const corrections = members
      .flatMap((member) => member.corrections)
      .sort((a, b) => Date.parse(a.withdrawnAt) - Date.parse(b.withdrawnAt));
    const chamber = {
      ...forecastChamber(
        setup,
        members.map(({ seat }) => seat),
      ),
      test: test || members.some((member) => member.test),
      simulated: members.some(({ simulated }) => simulated),
      counting: members.some(({ isCounting }) => isCounting),
      ...(corrections.length > 0 && { corrections }),
      ...(source && { source }),
      ...(members.every((member) => member.dialect === dialect) && dialect && { dialect }),
      updatedAt: new Date(Math.max(...members.map(({ updatedAt }) => Date.parse(updatedAt)))).toISOString(),
    };
    this.#drawn.set(setup, { members, chamber });
    return chamber;
  }

  #member({ race, settled, shown }: Shown): Member {
    const known = this.#members.get(settled);
    if (known?.race === race) return known;
    const { summary } = shown(race);
    const { status, winner, call, paused, test, simulated, source, dialect, updatedAt } = summary;
    const called = winner ?? call?.candidate;
    // A forecast from behind a pause is of votes that readers were not to see.
    const isHidden = paused || settled.race.paused || status === 'certified';
    const seat = seatOf(
      called === undefined
        ? { count: countOf(settled.race), forecast: isHidden ? null : shown(settled.race).forecast }
        : { count: countOf(race), called, certified: winner !== undefined },
      settled.tabulation,
    );
    const member = {
      race,
      seat: called === undefined ? seat : { ...seat, final: summary.final },
      corrections: (summary.corrections ?? []).map((correction) => ({
        ...correction,
        contest: summary.contest,
        name: describeField(summary.candidates, dialect).get(correction.candidate).name,
      })),
      isCounting: status === 'counting',
      test,
      simulated,
      source,
      dialect,
      updatedAt,
    };
    this.#members.set(settled, member);
    return member;
  }
}
