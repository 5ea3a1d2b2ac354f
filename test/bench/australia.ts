import {
  copyFileSync,
  existsSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { serve } from '../../e2e/serve.ts';
import { hasSharedData, sharedPath } from '../shared-data.ts';
import { peakOf, report, skip } from './measure.ts';

const PRELOAD = 'nights/australia/2019-preload.zip';
const FINAL = 'nights/australia/2019-final.zip';
const headers = { Authorization: 'Bearer bench' };

/** The House of 2019: a changed feed of all its seats, and a rehearsal of it from the preload to the last call. */
export default async function australia() {
  if (!hasSharedData) return skip('it needs the shared data');
  const files = unzipSync(readFileSync(sharedPath(FINAL)), {
    filter: ({ name }) => /^xml\/.*\.xml$/.test(name),
  });
  const xml = strFromU8(Object.values(files)[0]);
  for (const section of [changedFeed, rehearsal]) {
    const dir = mkdtempSync(join(tmpdir(), 'needle-'));
    const out = mkdtempSync(join(tmpdir(), 'needle-site-'));
    try {
      await setUp(dir);
      await section(dir, out, xml);
    } finally {
      for (const folder of [dir, out]) rmSync(folder, { recursive: true });
    }
  }
}

async function desk(args) {
  const server = await serve(args, { NEEDLE_TOKEN: 'bench' });
  const call = async (path, body = undefined) => {
    const response = await fetch(server.url + path, { method: body ? 'POST' : 'GET', headers, body });
    if (!response.ok) throw new Error(`${path}: ${await response.text()}`);
    return response.json();
  };
  return { ...server, call };
}

/** As the page "Set up an election" does it. */
async function setUp(dir) {
  writeFileSync(join(dir, 'election.json'), '{ "title": "Australia, 2019" }');
  const { call, stop } = await desk([dir]);
  try {
    const { contests } = await call('/api/start/files?name=preload.zip', readFileSync(sharedPath(PRELOAD)));
    const races = contests.map(({ name, region, expectedBallots, candidates, units }) => ({
      contest: name,
      region,
      expectedBallots,
      rules: 'australia',
      candidates,
      units,
    }));
    await call('/api/start', JSON.stringify({ races }));
  } finally {
    await stop();
  }
}

function addSource(dir, source) {
  const path = join(dir, 'election.json');
  writeFileSync(path, JSON.stringify({ ...JSON.parse(readFileSync(path, 'utf8')), sources: [source] }));
}

const fileIn = (out, path) =>
  existsSync(join(out, path)) && JSON.parse(readFileSync(join(out, path), 'utf8'));

async function until(what, holds, pause = 100, patience = 600_000) {
  for (const start = Date.now(); !(await holds()); await sleep(pause))
    if (Date.now() - start > patience) throw new Error(`${what} never came`);
}

/** A process's processor time so far, in seconds. Only Linux tells it. */
function cpuOf({ pid }) {
  const [user, system] = readFileSync(`/proc/${pid}/stat`, 'utf8').split(' ').slice(13, 15);
  return (Number(user) + Number(system)) / 100;
}

const VOTES = /(<Votes\b[^>]*>)(\d+)/g;
const ROW = /<(Candidate|Formal|Informal|Total)\b.*?<\/\1>/gs;
const COUNT = /<(FirstPreferences|TwoCandidatePreferred)\b.*?<\/\1>/gs;
const keyOf = (count, row) =>
  `${count} ${/CandidateIdentifier Id="(\d+)"/.exec(row)?.[1] ?? /\w+/.exec(row)[0]}`;

/** The final feed as it might have stood on the night, in a simulated order: so many tenths of each seat's booths. */
function partCounted(xml, tenths) {
  const ballots = [];
  const night = xml.replace(/<House>.*<\/House>/s, (house) =>
    house.replace(/<Contest [^>]*>(.*?)(<PollingPlaces>.*?)<\/Contest>/gs, (_, seat, places) => {
      const sums = new Map();
      let [listed, returned] = [0, 0];
      const booths = places.replace(/<PollingPlace[ >].*?<\/PollingPlace>/gs, (booth) => {
        if (listed++ % 10 >= tenths) return booth.replace(VOTES, (__, tag) => `${tag}0`);
        returned++;
        for (const [rows, count] of booth.matchAll(COUNT))
          for (const [row] of rows.matchAll(ROW)) {
            const key = keyOf(count, row);
            sums.set(key, (sums.get(key) ?? 0) + Number([...row.matchAll(VOTES)][0][2]));
          }
        return booth;
      });
      ballots.push(sums.get('FirstPreferences Total'));
      const totals = seat.replace(COUNT, (rows, count) =>
        rows.replace(ROW, (row) =>
          row.replace(
            VOTES,
            (__, tag) => tag + (/Type="(?!Ordinary)/.test(tag) ? 0 : (sums.get(keyOf(count, row)) ?? 0)),
          ),
        ),
      );
      return `<Contest>${totals.replace(/(PollingPlacesReturned=")\d+/g, (__, name) => name + returned)}${booths}</Contest>`;
    }),
  );
  const dated = night
    .replace('FinalResults', 'ElectionNight')
    .replace(/Created="[^"]*/, `Created="2019-05-18T19:${tenths}0:00`);
  return { zip: zipSync({ 'results.xml': strToU8(dated) }, { level: 1 }), ballots };
}

async function changedFeed(dir, out, xml) {
  mkdirSync(join(dir, 'in'));
  addSource(dir, { folder: 'in', mode: 'cumulative', interval: 0.1, settle: 0 });
  const feeds = [3, 4, 5].map((tenths) => ({ tenths, ...partCounted(xml, tenths) }));
  const server = await desk([dir, '--out', out]);
  const isQuiet = async () => {
    const before = cpuOf(server);
    return sleep(1000).then(() => cpuOf(server) - before < 0.2);
  };
  try {
    for (const { tenths, zip, ballots } of feeds) {
      await until('a quiet desk', isQuiet);
      writeFileSync(join(dir, '.draft'), zip);
      const [start, cpu] = [performance.now(), cpuOf(server)];
      renameSync(join(dir, '.draft'), join(dir, 'in', `${tenths}.zip`));
      const behind = () =>
        fileIn(out, 'public/index.json').races.filter(
          ({ counted, win }, n) => !win || counted !== ballots[n],
        );
      await until('the index', () => behind().length === 0, 200, 180_000).catch(() => {
        throw new Error(`these seats do not show the feed's totals: ${behind().map(({ id }) => id)}`);
      });
      await until('the chamber', async () => {
        const { seats, blocs } = await server.call('/public/chambers/house.json');
        const published = fileIn(out, 'public/chambers/house.json');
        return JSON.stringify([seats, blocs]) === JSON.stringify([published.seats, published.blocs]);
      });
      const value = (performance.now() - start) / 1000;
      const used = cpuOf(server) - cpu;
      await until('a quiet desk', isQuiet);
      const note = `${used.toFixed(1)} s of processor; ${(cpuOf(server) - cpu).toFixed(1)} s with maps and share images`;
      report({
        name: `151 seats, ${tenths}0% of booths in: all published`,
        value,
        unit: 's',
        atMost: 15,
        note,
      });
    }
    report({ name: '  peak memory', value: peakOf(server), unit: 'MB', atMost: 1024 });
  } finally {
    await server.stop();
  }
}

/** By seat, the name of the candidate whom the feed marks as elected: `SMITH, David`. */
function electedIn(xml) {
  const seats = /<House>.*<\/House>/s.exec(xml)[0].split('<eml:ContestName>').slice(1);
  return new Map(
    seats.map((seat) => {
      const row = seat.split('</Candidate>').find((each) => /<Elected[^>]*>true/.test(each));
      return [seat.slice(0, seat.indexOf('<')), /CandidateName>([^<]*)/.exec(row)[1]];
    }),
  );
}

const wordsOf = (name = '') => name.toLowerCase().split(/[ ,]+/).sort().join(' ');

async function rehearsal(dir, out, xml) {
  copyFileSync(sharedPath(FINAL), join(dir, 'final.zip'));
  addSource(dir, { rehearsal: 'final.zip', steps: 4, duration: 0 });
  const start = performance.now();
  const server = await desk([dir, '--out', out, '--no-replays']);
  const elected = electedIn(xml);
  const chamber = () => fileIn(out, 'public/chambers/house.json');
  const wrong = ({ seats }) =>
    seats.filter(({ contest, candidate }) => wordsOf(candidate) !== wordsOf(elected.get(contest))).length;
  try {
    let held = 0;
    await until(
      'the end of the count',
      async () => {
        const { races } = await server.call('/api/desk');
        held = races.filter((race) => race.held > 0).length;
        return races.every((race) => race.status !== 'counting' || race.held > 0);
      },
      2000,
    );
    report({ name: '2019 rehearsed in 4 drops a seat: seats with a hold', value: held, unit: '', atMost: 0 });
    const forecast = await server.call('/public/chambers/house.json');
    report({
      name: '  favourites who were not elected',
      value: wrong(forecast),
      unit: '',
      atMost: 0,
      note: `of ${forecast.seats.length}`,
    });
    for (const { id, win } of (await server.call('/public/index.json')).races) {
      const [candidate] = Object.keys(win).sort((a, b) => win[b] - win[a]);
      await server.call(`/api/races/${id}/decisions`, JSON.stringify({ type: 'call', candidate }));
    }
    await until('the last call', () => chamber().called === elected.size);
    const note = chamber()
      .blocs.flatMap(({ name, called }) => (called > 0 ? `${name} ${called}` : []))
      .join(', ');
    report({
      name: '  published winners who were not elected',
      value: wrong(chamber()),
      unit: '',
      atMost: 0,
      note,
    });
    report({
      name: '  from the start to the last call',
      value: (performance.now() - start) / 1000,
      unit: 's',
    });
    report({ name: '  peak memory', value: peakOf(server), unit: 'MB' });
  } finally {
    await server.stop();
  }
}
