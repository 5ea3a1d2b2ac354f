import fc from 'fast-check';
import { describe, expect, it } from 'vitest';
import { tabulate } from '../../src/election/tabulate.ts';
import { recountChances } from '../../src/forecast/recount/ballot-model.ts';
import { fromRankings } from '../../src/forecast/recount/counted.ts';
import { recountOdds } from '../../src/forecast/recount/paper-odds.ts';
import { PAST_RECOUNTS } from '../../src/forecast/recount/past-recounts.ts';
import { retabulate } from '../../src/forecast/recount/retabulate.ts';
import { runToTheEnd } from '../../src/forecast/ruled-result.ts';
import { recount } from '../../src/index.ts';
import { recountChance, recountVerdict } from '../../src/words/recount-chances.ts';
import { hasSharedData, sharedJson } from '../shared-data.ts';

const NOTHING = { found: 0, lost: 0, reread: 0, batches: 0 };
const countOf = (ids, unit, rules?) => ({
  format: 'count/1',
  id: 'made-up',
  contest: 'Made up',
  candidates: [...ids].map((id) => ({ id, name: id, ...(id === 'W' && { writeIn: true }) })),
  units: [{ id: 'all', ...unit }],
  rules,
});
const level = (ballots) => countOf('AB', { rankings: { A: ballots >> 1, B: ballots >> 1 } });

describe('a recount of single ballots', () => {
  it('counts changed ballots as a whole new tabulation would, under any rules', () => {
    const ids = [...'ABCDW'];
    const pile = fc.record({
      ranking: fc.shuffledSubarray([0, 1, 2, 3, 4], { minLength: 1 }),
      votes: fc.integer({ min: 1, max: 6 }),
    });
    const rules = fc.record({
      tiebreakMode: fc.constantFrom('random', 'useCandidateOrder', 'previousRoundCountsThenRandom'),
      batchElimination: fc.boolean(),
      minimumVoteThreshold: fc.constantFrom(0, 3),
    });
    const lot = { winner: (tied) => Math.min(...tied), loser: (tied) => Math.max(...tied) };
    const agrees = (kept, lost, found, given) => {
      const counting = (piles) => {
        const rankings = {};
        for (const { ranking, votes } of piles) {
          const key = ranking.map((at) => ids[at]).join('>');
          rankings[key] = (rankings[key] ?? 0) + votes;
        }
        return runToTheEnd(countOf(ids, { rankings }, given));
      };
      const before = counting([...kept, ...lost]);
      const changes = [...found, ...lost.map(({ ranking, votes }) => ({ ranking, votes: -votes }))];
      const { winner, drawn } = tabulate(counting([...kept, ...found]), lot);
      expect(retabulate(before, fromRankings(before), changes, lot).winner).toBe(winner ?? drawn ?? null);
    };
    const piles = fc.array(pile, { minLength: 2, maxLength: 7 });
    fc.assert(fc.property(piles, piles, piles, rules, agrees), { seed: 3, numRuns: 1000 });
  });

  it('sees the risk in a narrow early round, though the last is wide', () => {
    const { win, earlierRound, lead } = recount(
      countOf('ABC', { rankings: { A: 4000, 'B>C': 3002, C: 3000 } }),
    );
    expect(lead).toMatchObject({ ahead: 'A', behind: 'B', votes: 998 });
    expect(win.C).toBeGreaterThan(0.15);
    expect(earlierRound).toBeCloseTo(win.C, 3);
  });

  it('settles a tie by the race’s rule, or else by lot', () => {
    const tied = (rules?) => recount(countOf('AB', { rankings: { A: 50, B: 50 } }, rules), NOTHING).win.A;
    expect(tied()).toBeCloseTo(0.5, 1);
    expect(tied({ tiebreakMode: 'random', randomSeed: 4 })).toBeCloseTo(0.5, 1);
    expect(tied({ tiebreakMode: 'useCandidateOrder' })).toBeGreaterThan(0.999);
  });

  it('gives no chance to write-ins or the withdrawn, and is certain of nobody else', () => {
    const count = countOf('ABCW', { rankings: { A: 900, B: 5, 'C>A': 9, W: 2000 } }, { withdrawn: ['C'] });
    const chances = recount(count, NOTHING);
    expect(Object.keys(chances.win)).toEqual(['A', 'B']);
    expect(chances.win.A).toBeLessThan(1);
    expect(chances.win.A + chances.win.B).toBeCloseTo(1, 12);
    expect([1, 0.996, 0.99, 0.01, 0].map(recountChance)).toEqual(['>99%', '>99%', '99%', '1%', '<1%']);
    expect(recountVerdict(chances, String)).toBe('A’s chance of winning a recount is over 99%.');
  });

  it('depends on the seed, and not on the order of the file', () => {
    const one = countOf('ABC', { rankings: { A: 500, 'C>B': 100, B: 399 } });
    const other = countOf('ABC', { rankings: { B: 399, A: 500, 'C>B': 100 } });
    expect(recount(one, { seed: 5 })).toEqual(recount(other, { seed: 5 }));
    expect(recount(one, { seed: 6 }).win).not.toEqual(recount(one, { seed: 5 }).win);
  });

  it('moves a gap about as far as real recounts did, small and large', () => {
    const runs = PAST_RECOUNTS.map(({ ballots, moved }) => ({
      moved,
      moves: recountChances(level(ballots)).lead.moves,
    }));
    const beyond = (share) => runs.filter(({ moved, moves }) => moved > moves[share]).length / runs.length;
    expect(beyond(50)).toBeGreaterThan(0.3);
    expect(beyond(50)).toBeLessThan(0.7);
    expect(beyond(90)).toBeLessThan(0.25);
    expect(beyond(99)).toBe(0);
  });

  it.each([
    [{ found: 6 }, '"found" must be a number from 0 to 5'],
    [{ seed: 0.5 }, 'the seed must be a whole number'],
    [{ found: 5 }, 'too many of the 4,000,000 ballots'],
  ])('refuses %j', (options, reason) => {
    expect(() => recount(level(4e6), options)).toThrow(reason);
  });

  it.skipIf(!hasSharedData)('doubts a 19-vote race of which the paper’s model is sure', () => {
    const count = sharedJson('corpus', 'minneapolis-2021-city-council-ward-2.json');
    const { win, lead } = recount(count);
    expect(lead.votes).toBe(19);
    expect(win[lead.ahead]).toBeGreaterThan(0.93);
    expect(win[lead.ahead]).toBeLessThan(0.99);
    expect(recountOdds(count).forecast.win[lead.ahead]).toBeGreaterThan(0.9995);
  });
});

describe('a recount without rankings', () => {
  it('agrees with the rankings where only the last round is close', () => {
    const ranked = countOf('ABCDE', {
      rankings: { A: 4000, B: 3504, 'C>B': 480, 'D>B': 10, 'E>D>B': 10, C: 300 },
    });
    const rounds = tabulate(ranked).rounds.map(({ tally }) => tally);
    const tabled = recount(countOf('ABCDE', { rounds }));
    expect(tabled.basis).toBe('tallies');
    expect(tabled.untold).toBeLessThan(0.001);
    expect(Math.abs(tabled.win.B - recount(ranked).win.B)).toBeLessThan(0.02);
  });

  it('does not guess where ballots go when another candidate goes out', () => {
    const rounds = [
      { A: 4000, B: 3002, C: 3000 },
      { A: 4000, B: 3002 },
    ];
    const chances = recount(countOf('ABC', { rounds }));
    expect(chances.untold).toBeGreaterThan(0.15);
    expect(chances.win.A + chances.win.B + chances.win.C + chances.untold).toBeCloseTo(1, 12);
    expect(recountVerdict(chances, String)).toMatch(/^A’s chance of winning a recount is at least \d\d%/);
  });

  it('follows a table that drops several candidates at once', () => {
    const rounds = [
      { A: 4000, B: 3000, C: 2000, D: 1500 },
      { A: 5000, B: 4000 },
    ];
    expect(recount(countOf('ABCD', { rounds })).win.A).toBeGreaterThan(0.99);
  });

  it('takes first choices of two candidates, or with a majority', () => {
    expect(recount(countOf('AB', { firstChoices: { A: 5003, B: 5000 } })).win.B).toBeGreaterThan(0.1);
    expect(recount(countOf('ABC', { firstChoices: { A: 700, B: 200, C: 100 } })).win.A).toBeGreaterThan(0.99);
    const bare = recount(countOf('ABC', { firstChoices: { A: 5001, B: 3000, C: 2000 } }));
    expect(bare.untold).toBeGreaterThan(0.3);
  });
});
