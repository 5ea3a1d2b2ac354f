import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { familiesOf } from '../../src/election/party.ts';
import { seatOf } from '../../src/forecast/chamber/seat.ts';
import { forecast } from '../../src/forecast/forecast.ts';
import { swingSeen, swingsElsewhere } from '../../src/forecast/together.ts';

const PARTIES = { L: 'Australian Labor Party', C: 'Liberal', G: 'The Greens', I: undefined };
const tally = (ids, votes) => Object.fromEntries(ids.map((id, i) => [id, votes[i] ?? 0]));

/** A simulated seat of twenty booths of 1,000. The first ten lean to Labor by ten points, and the rest from it. */
function seat({
  booths = 0,
  swing = [0, 0, 0, 0],
  then = [400, 480, 120],
  ids = ['L', 'C', 'G'],
  each,
  ...more
} = {}) {
  const units = Array.from({ length: 20 }, (_, at) => {
    const lean = at < 10 ? 100 : -100;
    const before = [then[0] + lean, then[1] - lean, ...then.slice(2)];
    const now = ids.map((_, i) => (before[i] ?? 0) + (swing[i] ?? 0));
    return {
      id: `b${at}`,
      precinct: `b${at}`,
      group: 'election-day',
      past: { ballots: 1000, valid: 1000, firstChoices: tally(ids, before) },
      ...(at < booths && { firstChoices: tally(ids, now), ...each?.(now, at) }),
    };
  });
  return {
    format: 'count/1',
    id: 'seat',
    contest: 'Seat',
    rules: { fullPreferential: true },
    candidates: ids.map((id) => ({ id, name: id, party: PARTIES[id] })),
    expectedBallots: 20_000,
    units,
    ...more,
  };
}

/** The first's expected lead over the second in the final round, in points. */
const lead = ({ margin }, first = 'L') => (margin.ahead === first ? 1 : -1) * margin.points.median;
const width = ({ margin }) => margin.points.intervals[80][1] - margin.points.intervals[80][0];
const together = (counts) => {
  const told = swingsElsewhere(counts.map((count) => swingSeen(count)));
  return forecast(counts[0], { elsewhere: told(0) });
};
/** A two-candidate count in which Labor takes this share of the Greens' ballots. */
const flowing =
  (share) =>
  ([l, c, g]) => ({ twoCandidate: { L: l + share * g, C: c + (1 - share) * g } });

describe('matched swing', () => {
  it('carries the swing, and not the lead, of the booths that are in', () => {
    // Labor leads those booths by 14 points, but has lost 6% of its votes there. That ends at 37.6 + 9 to 50.4 + 3.
    const result = forecast(seat({ booths: 8, swing: [-30, 30, 0], each: flowing(0.75) }));
    expect(lead(result)).toBeGreaterThan(-7.8);
    expect(lead(result)).toBeLessThan(-5.8);
    expect(result.win.C).toBeGreaterThan(0.95);
  });

  it('reads the same from one figure with its matched totals', () => {
    const { units, ...rest } = seat({ booths: 8, swing: [-30, 30, 0] });
    const past = (ballots, L, C, G) => ({ ballots, valid: ballots, firstChoices: { L, C, G } });
    const ordinary = {
      id: 'ordinary',
      group: 'ordinary',
      expectedBallots: 20_000,
      firstChoices: { L: 3760, C: 3280, G: 960 },
      past: { ...past(20_000, 8000, 9600, 2400), matched: past(8000, 4000, 3040, 960) },
    };
    expect(lead(forecast({ ...rest, units: [ordinary] }))).toBeCloseTo(
      lead(forecast({ ...rest, units })),
      -0.3,
    );
  });

  it('forecasts a seat with nothing in from last time, and calls none', () => {
    const safe = forecast(seat({ then: [600, 280, 120] }));
    expect(safe.win.L).toBeGreaterThan(0.98);
    expect(safe.callable).toBeNull();
    expect(Math.abs(forecast(seat()).win.L - 0.45)).toBeLessThan(0.12);
  });

  it('leaves room for a new independent, and believes one as soon as the booths show them', () => {
    const ids = ['L', 'C', 'G', 'I'];
    const before = forecast(seat({ ids })).win.I;
    expect(before).toBeGreaterThan(0.002);
    expect(before).toBeLessThan(0.05);
    expect(forecast(seat({ ids, booths: 3, swing: [-220, -100, -60, 380] })).win.I).toBeGreaterThan(0.8);
  });

  it('is less sure while a vote method is missing than while more of the same is', () => {
    const same = seat({ booths: 10, each: flowing(0.8) });
    const units = same.units.map((unit, at) => (at < 10 ? unit : { ...unit, group: 'early' }));
    expect(width(forecast({ ...same, units }))).toBeGreaterThan(1.15 * width(forecast(same)));
  });

  it('keeps a total that rests on compulsory voting, though the first booths have shrunk', () => {
    const count = seat({ booths: 8 });
    const units = count.units.map((unit, at) =>
      at < 8
        ? { ...unit, firstChoices: { L: 250, C: 190, G: 60 } }
        : { ...unit, group: at < 16 ? unit.group : 'early' },
    );
    const { turnout, stillOut } = forecast({ ...count, units });
    expect(turnout).toBeUndefined();
    expect(stillOut.byGroup.map(({ name, ballots }) => [name, ballots])).toEqual([
      ['early', 12_000],
      ['election-day', 4000],
    ]);
    expect(forecast({ ...count, units, rules: undefined }).turnout.differs).toBe(true);
  });

  it('takes a poll and a scenario', () => {
    const plain = forecast(seat());
    const polls = [{ shares: { L: 48, C: 40, G: 12 }, weight: 400 }];
    expect(lead(forecast(seat({ polls })))).toBeGreaterThan(lead(plain) + 8);
    const leant = forecast(seat(), { scenario: { lean: { candidate: 'L', points: 5 } } });
    expect(lead(leant)).toBeGreaterThan(lead(plain) + 6);
  });

  it('calls on less of the vote, but only under the rules whose history shows that to be safe', () => {
    const safe = seat({ booths: 2, then: [620, 260, 120] });
    expect(forecast(safe)).toMatchObject({ callable: 'L', callReasons: [{ needed: 0.998 }] });
    expect(forecast({ ...safe, expectedBallots: 30_000 }).callReasons).toMatchObject([{ needed: 0.999 }]);
    expect(forecast({ ...safe, expectedBallots: 120_000 }).callReasons[0]).toMatchObject({
      kind: 'too-early',
      needed: 0.02,
    });
    expect(forecast({ ...safe, rules: undefined }).callReasons).toContainEqual({
      kind: 'too-early',
      share: 0.1,
      needed: 0.2,
    });
  });

  it('gives chances that sum to 1, and a finite margin, whatever the figures', () => {
    const votes = fc.array(fc.oneof(fc.constant(0), fc.nat(3000)), { minLength: 4, maxLength: 4 });
    const ids = ['L', 'C', 'G', 'I'];
    const pairOf = (own) => own && tally(['L', 'I'], own);
    const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
    const unit = fc.record({
      group: fc.constantFrom('ordinary', 'postal', 'early', undefined),
      precinct: maybe(fc.constantFrom('a', 'b')),
      expectedBallots: maybe(fc.nat(5000)),
      counts: maybe(fc.tuple(votes, maybe(votes))),
      then: maybe(fc.tuple(votes, maybe(votes), maybe(votes))),
    });
    fc.assert(
      fc.property(fc.array(unit, { minLength: 1, maxLength: 4 }), (rows) => {
        const units = rows.map(({ counts, then, ...label }, at) => ({
          id: `u${at}`,
          ...label,
          ...(counts && { firstChoices: tally(ids, counts[0]), twoCandidate: pairOf(counts[1]) }),
          past: then && {
            firstChoices: tally(ids, then[0]),
            twoCandidate: pairOf(then[1]),
            matched: then[2] && {
              firstChoices: tally(ids, then[2]),
              twoCandidate: pairOf(then[2]),
              twoCandidateWhereFirstChoicesIn: pairOf(then[1]),
            },
          },
        }));
        const count = seat({ ids, units });
        const { win, margin, sharedErrors = {} } = together([count, count]);
        expect(Object.values(win).reduce((a, b) => a + b)).toBeCloseTo(1, 9);
        expect(Math.abs(margin?.points.median ?? 0)).toBeLessThanOrEqual(100);
        expect(Math.hypot(...Object.values(sharedErrors))).toBeLessThan(1);
      }),
      { seed: 16, numRuns: 50 },
    );
  });
});

describe('figures that look swapped', () => {
  const SAFE = { then: [250, 630, 120], booths: 8 };
  const WILD = [380, -380, 0];

  it('advise no call in their own seat', () => {
    expect(forecast(seat(SAFE)).callable).toBe('C');
    const { callable, callReasons, warnings } = forecast(seat({ ...SAFE, swing: WILD }));
    expect({ callable, callReasons }).toEqual({ callable: null, callReasons: [{ kind: 'looks-swapped' }] });
    expect(warnings[0]).toContain('two columns');
  });

  it('are suspected in a seat that was not lopsided, but not for a swing that merely changes its hands', () => {
    const reasonAt = (swing) =>
      forecast(seat({ then: [300, 580, 120], booths: 20, expectedBallots: 60_000, swing })).callReasons[0]
        .kind;
    expect([reasonAt([-150, 150, 0]), reasonAt([280, -280, 0])]).toEqual(['safe', 'looks-swapped']);
    expect(forecast(seat({ booths: 16, swing: [80, -80, 0] })).warnings).toBeUndefined();
  });

  it('tell the other seats nothing, and a lesser upheaval tells them little', () => {
    expect(together([seat(), seat({ ...SAFE, swing: WILD })]).win).toEqual(forecast(seat()).win);
    const sound = [seat(), ...Array.from({ length: 6 }, () => seat({ booths: 8 }))];
    // By its plain weight, a margin that moves by 36 points in one seat of seven would move the rest by about four.
    const moved =
      lead(together([...sound, seat({ booths: 20, swing: [-180, 180, 0] })])) - lead(together(sound));
    expect(Math.abs(moved)).toBeLessThan(1.5);
  });

  const running = (twoCandidate) =>
    forecast(
      seat({
        expectedBallots: 60_000,
        units: [{ id: 'ordinary', firstChoices: { L: 7000, C: 7000, G: 6000 }, twoCandidate }],
      }),
    );

  it('leave the race open, in a lagging two-candidate count that could be either way round', () => {
    expect(running({ L: 10_500, C: 7500 }).win.L).toBeGreaterThan(0.75);
    const { win, callReasons } = running({ L: 7500, C: 10_500 });
    expect(callReasons).toEqual([{ kind: 'looks-swapped' }]);
    expect(Math.max(win.L, win.C)).toBeLessThan(0.7);
  });

  it('are not believed in one whole pool, beside a sound count of the booths', () => {
    const firstChoices = { L: 7000, C: 7000, G: 6000 };
    const units = [
      { id: 'ordinary', firstChoices, twoCandidate: { L: 10_500, C: 7500 } },
      { id: 'postal', firstChoices, twoCandidate: { L: 8300, C: 11_700 } },
    ];
    const { margin, callReasons } = forecast(seat({ expectedBallots: 42_000, units }));
    expect(callReasons).toEqual([{ kind: 'looks-swapped' }]);
    expect(width({ margin })).toBeGreaterThan(10);
  });

  it('are set aside, in one that gives a candidate far less than their first preferences', () => {
    expect(running({ L: 3900, C: 11_100 }).win).toEqual(running(undefined).win);
  });
});

describe('a confirmed pair', () => {
  const finished = (twoCandidate, rules) =>
    forecast(
      seat({
        rules,
        complete: true,
        pairConfirmed: true,
        units: [{ id: 'all', firstChoices: { L: 8000, C: 8800, G: 3200 }, twoCandidate }],
      }),
    );

  it('ends a race in which ballots exhaust', () => {
    expect(finished({ L: 9210, C: 9190 })).toMatchObject({
      final: true,
      callable: 'L',
      margin: { votes: { median: 20 } },
    });
  });

  it.each([
    ['falls short where none can', { L: 9210, C: 9190 }, { fullPreferential: true }],
    ['has not reached a candidate’s own first choices', { L: 7900, C: 9190 }],
    ['holds the one who must go out first', { G: 10_400, C: 9600 }],
  ])('does not if it %s', (_, pair, rules) => {
    expect(finished(pair, rules).final).toBe(false);
  });
});

describe('preferences', () => {
  it('flow by party before any is counted, and none exhausts', () => {
    const { from, to, exhausted } = forecast(seat({ booths: 5 })).transfers.estimates.at(-1);
    expect({ from, exhausted }).toEqual({ from: 'G', exhausted: 0 });
    expect(to.L.share).toBeGreaterThan(0.74);
    expect(to.L.share).toBeLessThan(0.86);
  });

  it('follow the two-candidate count, though it covers fewer booths', () => {
    const each = (now, at) => (at < 3 ? flowing(0.5)(now) : {});
    const { transfers, ...result } = forecast(seat({ booths: 19, each }));
    // An even split leaves the first preferences' gap of 8 points.
    expect(lead(result)).toBeGreaterThan(-8.5);
    expect(lead(result)).toBeLessThan(-6.5);
    expect(transfers.basis).toBe('inferred');
    expect(transfers.estimates.at(-1).to.L.share).toBeLessThan(0.57);
  });

  it('put the round of three, its borders and its finishes in one space', () => {
    const ids = ['L', 'C', 'G', 'I'];
    const each = ([l, c, g, i]) => ({ twoCandidate: { L: l + 0.8 * g + 0.2 * i, C: c + 0.2 * g + 0.8 * i } });
    const { threeWay, lastThree } = forecast(seat({ ids, then: [380, 420, 130, 70], booths: 16, each }));
    const { votes, estimated } = threeWay.find((round) => !('I' in round.votes));
    expect(estimated).toBe(true);
    expect(Math.abs(votes.L + votes.C + votes.G - 16_000)).toBeLessThan(2);
    const toLabor = lastThree.transfers[2][0];
    expect((votes.L + toLabor * votes.G) / 16_000).toBeCloseTo(0.523, 2);
    for (const [l, c, winner] of lastThree.finishes) {
      const share = l + toLabor * (1 - l - c);
      if (Math.abs(share - 0.5) > 0.001) expect(winner).toBe(share > 0.5 ? 0 : 1);
    }
  });

  it('survive a count of the wrong pair', () => {
    const count = seat({ booths: 12, swing: [-200, -80, 280], each: flowing(0.85) });
    const result = forecast(count);
    expect(seatOf({ count, forecast: result }).leader).toBe('G');
    expect(result.pairings[0].pair.toSorted()).toEqual(['C', 'G']);
    expect(result.win.G).toBeGreaterThan(0.95);
  });

  it('learn from the wrong pair how the small parties’ ballots went', () => {
    const ids = ['L', 'C', 'G', 'I', 'J'];
    const each = ([l, c, g]) => ({
      twoCandidate: { L: l + 0.8 * g + 85, C: c + 0.2 * g + 85 },
    });
    const [told, untold] = [each, undefined].map((own) =>
      forecast(seat({ ids, then: [200, 380, 250, 85, 85], booths: 20, each: own })),
    );
    expect([told.margin.ahead, told.margin.behind].sort()).toEqual(['C', 'G']);
    expect(width(told)).toBeLessThan(0.92 * width(untold));
  });

  it('use both pairs when the pair is changed during the count', () => {
    const each = ([l, c, g], at) =>
      at < 6
        ? flowing(0.85)([l, c, g])
        : { twoCandidate: { G: g + Math.round(0.6 * l), C: c + Math.round(0.4 * l) } };
    // The Greens end on 40 + 0.6 × 20.
    expect(lead(forecast(seat({ booths: 18, swing: [-200, -80, 280], each })), 'G')).toBeCloseTo(4, -0.4);
  });

  it('know a party by its name or its Australian code', () => {
    const families = (labels, rules) => familiesOf({ candidates: labels.map((party) => ({ party })), rules });
    expect(
      families(['LP', 'NP', 'The Nationals', 'GVIC', 'Liberal Democrats', 'Centre Alliance', ''], {
        fullPreferential: true,
      }),
    ).toEqual([
      ...['major-right', 'major-right', 'major-right', 'green', 'minor-right', 'minor', 'independent'],
    ]);
    expect(families(['LP', 'NP', 'DEM'])).toEqual(['minor', 'independent', 'major-left']);
  });
});

describe('races of one election', () => {
  const swung = (region) =>
    Array.from({ length: 12 }, () => seat({ booths: 8, swing: [50, -50, 0], region }));

  it('move a seat with nothing in, the more so in its own region', () => {
    const alone = forecast(seat());
    const [near, far] = ['A', 'B'].map((region) => together([seat({ region: 'A' }), ...swung(region)]));
    // The Liberals have lost 13% of their votes elsewhere, which here is 6.3 points of share.
    expect(lead(near) - lead(alone)).toBeGreaterThan(9);
    expect(lead(near) - lead(alone)).toBeLessThan(13.5);
    expect(lead(far) - lead(alone)).toBeGreaterThan(3);
    expect(lead(far)).toBeLessThan(lead(near) - 1);
    expect(width(near)).toBeLessThan(width(far));
  });

  it('hardly move a seat that is well counted', () => {
    const own = seat({ booths: 16 });
    expect(Math.abs(lead(together([own, ...swung()])) - lead(forecast(own)))).toBeLessThan(0.3);
  });

  it('tell a seat how its postal votes will swing', () => {
    const postal = (firstChoices) => {
      const count = seat({ booths: 20, expectedBallots: 40_000 });
      const past = { ballots: 20_000, valid: 20_000, firstChoices: { L: 8000, C: 9600, G: 2400 } };
      return {
        ...count,
        units: [
          ...count.units,
          { id: 'postal', group: 'postal', past, expectedBallots: 20_000, firstChoices },
        ],
      };
    };
    const others = Array.from({ length: 12 }, () => postal({ L: 7000, C: 10_600, G: 2400 }));
    // Half of the ballots are postal, and elsewhere those have moved ten points further.
    const moved = lead(together([postal(), ...others])) - lead(forecast(postal()));
    expect(moved).toBeLessThan(-3.5);
    expect(moved).toBeGreaterThan(-5.5);
  });

  it('never tell a race of its own votes', () => {
    expect(
      swingsElsewhere([swingSeen(seat({ booths: 8 })), swingSeen(seat()), undefined])(0),
    ).toBeUndefined();
  });

  it('share errors that help the right in all of them at once', () => {
    const [left, right] = [
      [520, 360, 120],
      [300, 580, 120],
    ].map((then) => forecast(seat({ then, region: 'A' })).sharedErrors);
    expect(Object.keys(left)).toEqual(['right', 'right in A']);
    expect(left.right).toBeLessThan(-0.4);
    expect(right.right).toBeGreaterThan(0.4);
  });
});
