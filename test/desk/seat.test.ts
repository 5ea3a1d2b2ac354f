import { describe, expect, it } from 'vitest';
import { describeField } from '../../src/charts/field.ts';
import { layerOf } from '../../src/charts/map/layers.ts';
import { showRace } from '../../src/charts/outlook.ts';
import { isUnbegun } from '../../src/charts/page/race-moment.ts';
import { copyOf } from '../../src/charts/share/copy.ts';
import { synopsisOf } from '../../src/charts/share/synopsis.ts';
import { reasonsOf } from '../../src/desk/attention.ts';
import { deskSummary } from '../../src/desk/desk-view.ts';
import { noticesOf } from '../../src/desk/notices.ts';
import { listingOf, publishedRace } from '../../src/desk/present.ts';
import { tabulate } from '../../src/election/tabulate.ts';
import { forecast } from '../../src/forecast/forecast.ts';
import { placeCounter } from '../../src/maps/place-votes.ts';
import { wordsIn } from '../../src/words/australia-charts.ts';
import { inDialect } from '../../src/words/australia.ts';
import { dateline } from '../../src/words/clock.ts';
import { COPY_WORDS } from '../../src/words/copy-words.ts';
import { enEmbed } from '../../src/words/en-embed.ts';
import { en } from '../../src/words/en.ts';
import { es } from '../../src/words/es.ts';
import { MAP_WORDS } from '../../src/words/map-words.ts';
import { namesById } from '../../src/words/names.ts';
import { PAGE_WORDS } from '../../src/words/page-words.ts';
import { TRIANGLE_WORDS } from '../../src/words/triangle.ts';
import { booth, seat, SEAT } from '../election/seat.ts';
import { night } from './night.ts';
import { heldToPair } from '../../src/charts/triangle/votes-scene.ts';

const FEED = { source: 'feed', mode: 'cumulative' };
const telling = { words: en, text: enEmbed, when: () => '8 pm' };
const names = namesById(SEAT.candidates);
const australian = wordsIn(en, 'en-AU');

function told(desk) {
  const view = { test: false, forecast: forecast(desk.count()), chancesAt: () => undefined };
  const [summary, published] = [deskSummary(desk.race, view), publishedRace(desk.race, view)];
  const notices = noticesOf({ test: false, races: [{ summary, names, waiting: [] }], sources: [] }, 0);
  return {
    published,
    reasons: reasonsOf(summary, names, 0).map(({ text }) => text),
    notices: notices.filter(({ kind }) => kind !== 'callable').map(({ text }) => text),
    copy: copyOf(published, telling, COPY_WORDS['en-AU']),
  };
}

/** Booths of slightly different sizes, in which Alder is a poor third. */
const alderThird = (n, twoCandidate) =>
  booth(`Booth ${n}`, [100, 500 + n, 400], null, { ...(twoCandidate && { twoCandidate }) });

describe('a seat on the desk', () => {
  it('flags a wrong pair, and takes the new one without a hold or a mixed total', () => {
    const desk = night(SEAT, { tick: true });
    const old = (n) => alderThird(n, { a: 420, b: 580 + n });
    const fresh = (n) => alderThird(n, { b: 520 + n, c: 480 });
    expect(desk.send([0, 1, 2].map(old), FEED)).toEqual([]);
    const wrong = told(desk);
    expect(wrong.reasons).toContain('Wrong pair? Bo Birch and Cy Cedar are likelier');
    expect(wrong.notices).toEqual([
      expect.stringMatching(/Ash: .* wrong pair.*Bo Birch and Cy Cedar are likelier/),
    ]);
    expect(wrong.copy).toContain(
      'These are probably not the last two. Birch and Cedar are the likelier pair.',
    );

    const votes = [
      [0, 1, 2].map((n) => alderThird(n)),
      [fresh(0), old(1), old(2)],
      [fresh(0), fresh(1), old(2)],
    ].map((units) => [desk.send(units, FEED), desk.counted(), told(desk).published.twoCandidate?.votes]);
    expect(votes).toEqual([
      [[], 3003, undefined],
      [[], 3003, [1163, 840]],
      [[], 3003, [1041, 960]],
    ]);
    expect(told(desk).notices).toEqual([]);
  });

  it('does not flag a pair on a handful of votes', () => {
    const desk = night({ ...SEAT, expectedBallots: 100_000 });
    desk.send([alderThird(0, { a: 420, b: 580 })], FEED);
    expect(told(desk).notices).toEqual([]);
  });

  it('says which booth is set aside and why, until it is corrected', () => {
    const desk = night(SEAT, { tick: true });
    const usual = [1, 2, 3, 4, 5].map((n) => booth(`Booth ${n}`, [400, 400 + n, 200], [560, 440 + n]));
    expect(desk.send([...usual, booth('Quay', undefined, [440, 560])], FEED)).toEqual([]);
    const { reasons, notices, published } = told(desk);
    expect(reasons).toContain('1 two-candidate count set aside');
    expect(notices).toEqual([
      expect.stringContaining('“Quay” is set aside: its figures, 440 and 560, look swapped'),
    ]);
    expect(published.twoCandidate).toMatchObject({ votes: [2800, 2215], of: 6015 });
    desk.send([...usual, booth('Quay')], FEED);
    expect(told(desk)).toMatchObject({ notices: [], published: { twoCandidate: { votes: [3360, 2655] } } });
  });

  it('says what a forecast with no votes rests on, and has none without a past', () => {
    const { published, copy } = told(night({ ...SEAT, units: [booth('Mill', null)] }));
    expect(synopsisOf(listingOf(published), telling)).toMatchObject({
      beside: 'chance',
      caveat: 'No votes yet. This rests on the last election, and on any swing seen elsewhere.',
    });
    expect(copy).not.toMatch(/NaN|first preferences/);
    expect(told(night(SEAT)).copy).toContain('No votes have been counted yet.');
  });

  it('is compared whole once finished, with the booths that never reported', () => {
    const desk = night(SEAT);
    const past = { valid: 1000, firstChoices: { a: 150, b: 700 } };
    desk.send([booth('Mill'), booth('Closed', null, null, { past })], { ...FEED, complete: true });
    expect(told(desk).published.firstChoiceSwing).toEqual({ a: 15, b: -20, c: null });
  });

  it('tells readers of the Commission’s declaration, as its word and not a call', () => {
    const shown = (by) => {
      const desk = night(SEAT);
      const declared = { by, winner: 'a' };
      desk.send([booth('Mill', [380, 420, 200])], { ...FEED, complete: true, pairConfirmed: true, declared });
      const { published } = told(desk);
      expect(published.call).toBeNull();
      const onDesk = deskSummary(desk.race, { test: false, forecast: null, chancesAt: () => undefined });
      const [race, ...lists] = [published, listingOf(published), onDesk].map((each) =>
        showRace(describeField(SEAT.candidates), each, australian),
      );
      expect(lists.map(({ caveat }) => caveat)).toEqual([race.caveat, race.caveat]);
      return race;
    };
    expect(shown('The Australian Electoral Commission')).toMatchObject({
      authority: 'declared',
      rounds: 'declared',
      caveat: {
        heading: 'The Australian Electoral Commission has declared Ann Alder elected.',
        text: 'That is its word, not a call by the newsroom.',
      },
    });
    expect(shown('AP')).toMatchObject({ authority: 'count', rounds: 'finished', caveat: undefined });
  });

  it('gives dates day first', () => {
    const at = '2026-12-20T12:00:00Z';
    expect(dateline(at, 'en', 'en-AU')).toMatch(/^2\d Dec, \d+:\d\d\s[ap]m /);
    expect(australian.time(Date.parse(at), 'day')).toMatch(/^2\d Dec$/);
    expect(australian.live.rankingsDue('2026-12-20').heading).toBe('Preferences are due 20 December.');
  });

  it('has no course to draw until a vote is in', () => {
    const unbegun = (...counts) =>
      isUnbegun({ swings: { fromPast: true }, history: counts.map((counted) => ({ counted })) });
    expect([unbegun(), unbegun(0), unbegun(0, 40)]).toEqual([true, true, false]);
  });

  it('ends on the declared count, told in Australia’s words and the people’s own names', () => {
    const candidates = SEAT.candidates.with(0, { id: 'a', name: 'Ann Precinct' });
    const desk = night({ ...SEAT, candidates, contest: 'First Choices' });
    desk.send([booth('Mill', [380, 420, 200])], { ...FEED, complete: true, pairConfirmed: true });
    expect(told(desk).copy).toContain(
      'First Choices: Ann Precinct finishes ahead with all votes counted. The seat has not been called. ' +
        'As of 8 pm, with all votes counted, Bo Birch has 42.0% of first preferences (420 votes), Precinct 38.0% (380) and Cy Cedar 20.0% (200). ' +
        'In the two-candidate preferred count, Precinct has 56.0% to Birch’s 44.0%, a margin of 120 votes. ' +
        'The swing is 6.0 points to Precinct. It covers all 1,000 formal votes counted.',
    );
  });
});

describe('a seat’s map', () => {
  const candidates = ['a', 'b', 'c', 'd'].map((id) => ({ id, name: id.toUpperCase() }));
  const count = seat([booth('Mill'), booth('Quay', [100, 200, 700], [450, 550])], { candidates });
  const { list, votesAt } = placeCounter(count);
  const places = { list, votes: votesAt(count, tabulate(count)) };
  const field = { ...describeField(candidates), contenders: ['a', 'b'] };
  const labels = (view) =>
    [0, 1].map((row) => layerOf(view, places, field, australian).paint([row]).key.label);

  it('colours booths by the two-candidate count and by swing', () => {
    expect([labels('pair'), labels('change')]).toEqual([
      ['A', 'B'],
      ['To A', 'To B'],
    ]);
  });

  it('folds the same others as the page', () => {
    expect(labels('first')).toEqual(['Tied', '2 others']);
    expect(layerOf('first', places, field, australian).describe([1])[0]).toBe('C 70.0%');
  });
});

it('draws the triangle’s final round where the two-candidate count has it, unless that lags', () => {
  const three = {
    candidates: ['a', 'b', 'c'],
    transfers: [
      [0, 0.5, 0.5],
      [0.5, 0, 0.5],
      [0.5, 0.5, 0],
    ],
  };
  const moment = { threeWay: [{ votes: { a: 350, b: 400, c: 200 }, standIn: true }] };
  const split = (of) =>
    heldToPair(three, moment, { pair: ['a', 'b'], votes: [510, 490], of }).transfers[2][0];
  expect([split(1000), split(2000)]).toEqual([expect.closeTo(0.6725), 0.5]);
});

describe('Australia’s words', () => {
  /** Every fixed text, and what each function says when it can be called with plain numbers. */
  function textsOf(value): string[] {
    if (typeof value === 'string') return [value];
    if (typeof value !== 'function') return Object.values(value ?? {}).flatMap(textsOf);
    try {
      return textsOf(value(2, 3, 4));
    } catch {
      return [];
    }
  }

  it('have none of the American terms', () => {
    // These are drawn only where a ballot can exhaust.
    const { exhausted: _row, ...rounds } = australian.rounds;
    const { exhausted: _share, ...transfers } = australian.transfers;
    const tables = [PAGE_WORDS, MAP_WORDS, TRIANGLE_WORDS, COPY_WORDS].map((table) => table['en-AU']);
    const texts = textsOf([{ ...australian, rounds, transfers }, inDialect(telling, 'en-AU').text, tables]);
    expect(texts.length).toBeGreaterThan(250);
    expect(
      texts.filter((text) => /precinct|choice|exhaust|eliminat|blank|\brank|color\b|favor/i.test(text)),
    ).toEqual([]);
  });

  it('leave other countries and Spanish as they are', () => {
    expect([wordsIn(en, undefined), wordsIn(es, 'en-AU')]).toEqual([en, es]);
  });
});
