// These run the built command: `npm run build` first.
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, describe, expect, it } from 'vitest';
import { builtCommand, serve } from '../../e2e/serve.ts';

const MAYOR = 'test/samples/mayor.count.json';
const COUNCIL = 'test/samples/council.count.json';
const SHERIFF = 'test/samples/sheriff.count.json';
const DUEL = 'test/samples/duel.table.json';

const scratch = mkdtempSync(join(tmpdir(), 'needle-'));
afterAll(() => rmSync(scratch, { recursive: true }));

const run = (...args) =>
  spawnSync(process.execPath, [builtCommand, ...args], { encoding: 'utf8', timeout: 30_000 });
const jsonLines = (...args) =>
  run(...args, '--json')
    .stdout.trim()
    .split('\n')
    .map((line) => JSON.parse(line));

function mayorWith(from, to) {
  const path = join(scratch, 'changed.json');
  writeFileSync(path, readFileSync(MAYOR, 'utf8').replace(from, to));
  return path;
}

describe('forecast', () => {
  it('prints one line a file, in order, with options on either side', () => {
    const live = mayorWith('"units"', '"expectedBallots": 1200, "units"');
    const [duel, mayor, partial] = jsonLines('forecast', '--model', 'paper', DUEL, MAYOR, live);
    expect(duel.win.A).toBeCloseTo(0.75, 12);
    expect(mayor).toMatchObject({ format: 'forecast/1', counted: 940, win: { A: 0, B: 1, C: 0 } });
    expect(partial).toMatchObject({ counted: 940, expected: 1200 });
  });

  it('prints a table, likeliest first', () => {
    expect(run('forecast', DUEL).stdout).toContain(
      'Candidate  Chance to win\nÁvila              75.0%\nBerg               25.0%\n',
    );
  });

  it('takes the expected total and the bucket size', () => {
    const [line] = jsonLines('forecast', MAYOR, '--model', 'paper', '--expected', '2000', '--bucket', '25');
    expect(line).toMatchObject({ counted: 940, expected: 2000, bucketSize: 25, final: false });
  });

  it('samples jointly, the same for the same seed', () => {
    const sampled = (seed) => jsonLines('forecast', DUEL, '--joint', '--seed', seed)[0];
    const first = sampled('1');
    expect(first.method.kind).toBe('sampled');
    expect(sampled('1')).toEqual(first);
    expect(sampled('2').win).not.toEqual(first.win);
  });
});

describe('the calibrated forecast', () => {
  function live(units, expectedBallots) {
    const path = join(scratch, 'live.json');
    const candidates = [{ id: 'A' }, { id: 'B' }, { id: 'w:C', name: 'Chen' }];
    writeFileSync(path, JSON.stringify({ format: 'count/1', candidates, expectedBallots, units }));
    return path;
  }

  it('is the default for a count, and not for a table', () => {
    expect(jsonLines('forecast', COUNCIL, DUEL).map(({ model }) => model)).toEqual(['calibrated', 'paper']);
  });

  it('prints the range, the advice, the margin and what is still out', () => {
    const { stdout } = run('forecast', COUNCIL);
    expect(stdout).toMatch(/\nDufour +[\d.]+% +[\d.]+% to >?[\d.]+%\n/);
    expect(stdout).toMatch(/\nNot yet: .*no mail ballots in/);
    expect(stdout).toContain('Final round: Dufour over Eze');
    expect(stdout).toMatch(/95% interval +[-+]\d+ to \+\d+ /);
    expect(stdout).toContain('We know only some voters’ later choices');
    expect(stdout).toMatch(/Still out: about 558 ballots\n.*\n +mail +350 +1 +0%\n/);
  });

  it('names an earlier elimination that decides the race', () => {
    const path = live([{ id: 'u', rankings: { A: 4000, 'B>w:C': 3010, 'w:C>A': 2990 } }], 10_500);
    expect(run('forecast', path).stdout).toContain('Deciding elimination, with 3 left: B over Chen');
  });

  it('says who is out of reach', () => {
    const path = live([
      { id: 'u', rankings: { A: 4510, B: 4490, 'w:C': 100 } },
      { id: 'v', expectedBallots: 400 },
    ]);
    expect(run('forecast', path).stdout).toMatch(/Out of reach: Chen cannot win with up to [\d,]+ ballots/);
  });

  it("gives a finished count's margin exactly", () => {
    expect(run('forecast', MAYOR).stdout).toContain('Final round: O’Brien over Ávila by 80 (8.7 points).');
  });

  it('says that transfers are assumed, and takes them for ids with colons', () => {
    const path = live([{ id: 'u', firstChoices: { A: 400, B: 400, 'w:C': 200 } }], 1100);
    const { stdout } = run('forecast', path, '--transfer', 'w:C:A=70+-5', '--transfer', 'w:C:B=10%±5');
    expect(stdout).toContain('We don’t yet know voters’ later choices, so this is an estimate.');
    expect(stdout).toContain('From Chen: 70% ± 5 to A (stated), 10% ± 5 to B (stated), 20% exhausted');
  });

  it('takes a pact in words, from flags or the file, and says so', () => {
    const path = live([{ id: 'u', firstChoices: { A: 400, B: 400, 'w:C': 200 } }], 1100);
    const { stdout } = run('forecast', path, '--pact', 'B:w:C', '--oppose', 'w:C:A');
    expect(stdout).toContain(
      'B and Chen asked their voters to rank each other. Chen asked their voters not to rank A.',
    );
    const stated = {
      ...JSON.parse(readFileSync(path, 'utf8')),
      endorsements: [{ from: 'w:C', to: 'A', kind: 'second' }],
    };
    writeFileSync(path, JSON.stringify(stated));
    expect(jsonLines('forecast', path)[0].win.A).toBeGreaterThan(0.6);
    expect(jsonLines('forecast', path, '--oppose', 'w:C:A')[0].win.A).toBeLessThan(0.4);
  });

  it("takes a transfer in place of the file's", () => {
    const chance = (share) => jsonLines('forecast', SHERIFF, '--transfer', `I:G=${share}+-2`)[0].win.G;
    expect(chance(90)).toBeGreaterThan(0.9);
    expect(chance(10)).toBeLessThan(0.1);
  });
});

describe('tabulate', () => {
  it('prints the rounds', () => {
    expect(run('tabulate', MAYOR).stdout.split('\n')).toEqual([
      'Mayor of Larkfield (simulated)',
      '940 ballots counted, 5 of them blank',
      '',
      'Candidate  Round 1  Round 2',
      'O’Brien        350      500',
      'Ávila          400      420',
      'Chen           185',
      'Exhausted        0       15',
      '',
      "O’Brien finishes first with 500 of the last round's 920 votes.",
      '',
    ]);
  });

  it("prints RCTab's format", () => {
    expect(jsonLines('tabulate', MAYOR)[0].results).toEqual([
      {
        round: 1,
        tally: { Ávila: '400', 'O’Brien': '350', Chen: '185' },
        tallyResults: [{ eliminated: 'Chen', transfers: { Ávila: '20', 'O’Brien': '150', exhausted: '15' } }],
        threshold: '468',
        inactiveBallots: { exhaustedChoices: '0' },
      },
      {
        round: 2,
        tally: { Ávila: '420', 'O’Brien': '500' },
        tallyResults: [{ elected: 'O’Brien', transfers: {} }],
        threshold: '461',
        inactiveBallots: { exhaustedChoices: '15' },
      },
    ]);
  });

  it('says why the rounds stop early', () => {
    expect(run('tabulate', COUNCIL).stdout).toContain('the next choices of 160 ballots are not published');
  });
});

describe('replay', () => {
  it('prints as many lines as steps, the last at 100%', () => {
    const lines = jsonLines('replay', MAYOR, '--steps', '4');
    expect(lines.map(({ counted }) => counted)).toEqual([235, 470, 705, 940]);
    expect(lines.at(-1).win).toEqual({ A: 0, B: 1, C: 0 });
  });

  it("steps by unit in the file's order", () => {
    expect(jsonLines('replay', MAYOR, '--order', 'file').map(({ counted }) => counted)).toEqual([
      454, 719, 940,
    ]);
  });

  it.each(['by-group', 'geographic'])('takes the order %s', (order) => {
    const { stdout } = run('replay', MAYOR, '--order', order);
    expect(stdout).toContain(`calibrated model, simulated order of arrival (${order})`);
    expect(stdout).toMatch(/\n3 +940 /);
  });

  it('labels its order as simulated, and shows certainty only at the end', () => {
    const lines = run('replay', MAYOR, '--steps', '20').stdout.trim().split('\n');
    expect(lines[1]).toContain('simulated order');
    expect(lines.filter((line) => / (0|100)%/.test(line)).map((line) => line.split(/ +/))).toEqual([
      ['20', '940', '100%', '0%', '100%', '0%', 'winner:', 'O’Brien'],
    ]);
  });

  it('stops quietly when its reader leaves', async () => {
    const child = spawn(process.execPath, [builtCommand, 'replay', MAYOR, '--steps', '10000', '--json']);
    let stderr = '';
    child.stderr.on('data', (chunk) => (stderr += chunk));
    child.stdout.once('data', () => child.stdout.destroy());
    expect(await once(child, 'close')).toEqual([0, null]);
    expect(stderr).not.toMatch(/error/i);
  });
});

describe('serve', () => {
  it('serves the page and a folder, and explains a busy port', async () => {
    const { url, stop } = await serve(['test/samples']);
    try {
      expect((await fetch(url)).headers.get('Content-Type')).toContain('text/html');
      const { races } = await (await fetch(`${url}/api/library`)).json();
      expect(races.map(({ id }) => id)).toEqual(['council', 'duel', 'mayor', 'sheriff']);
      const { port } = new URL(url);
      expect(run('serve', '--port', port)).toMatchObject({
        status: 2,
        stderr: `error: port ${port} on 127.0.0.1 is already in use; choose another with --port\n`,
      });
    } finally {
      await stop();
    }
  });
});

describe('every command', () => {
  const commands = readdirSync('src/cli/commands').map((file) => file.replace('.ts', ''));
  it.each(commands)('%s has an example in its help, and a section in the manual', (command) => {
    expect(run(command, '--help')).toMatchObject({
      status: 0,
      stdout: expect.stringMatching(new RegExp(`Examples?:\n  runoff-needle ${command} `)),
    });
    expect(readFileSync('docs/reference/commands.md', 'utf8')).toContain(`\n## ${command}\n`);
  });

  it('takes options before its name', () => {
    expect(JSON.parse(run('--seed', '3', '--json', 'forecast', DUEL).stdout).win.A).toBeCloseTo(0.75, 12);
  });

  it.each([[['forecast', '--expected', '2000']], [['replay', '--steps', '2']]])(
    '%j prints no chance for write-ins, who cannot win',
    (args) => {
      const file = mayorWith('"name": "Chen"', '"name": "Write-ins", "writeIn": true');
      const { stdout } = run(...args, file, '--model', 'paper');
      expect(stdout).toContain('O’Brien');
      expect(stdout).not.toContain('Write-ins');
    },
  );

  it('lists no rule as in force that came too late for a count file', () => {
    const { stdout } = run('tabulate', MAYOR, '--rules', 'maine');
    expect(stdout).toContain(
      'maine):\n  Overvotes, skipped ranks and repeats were settled when the file was made.\n  Every rank',
    );
  });

  it('says when the expected total is too few, and what it uses', () => {
    const { stderr } = run('forecast', MAYOR, '--expected', '5', '--model', 'paper');
    expect(stderr).toContain('--expected 5 is too few for this count; 960 is used.');
  });

  it('sums up a publication in JSON', () => {
    const [dir, out] = [mkdtempSync(join(scratch, 'election-')), join(scratch, 'site')];
    writeFileSync(join(dir, 'mayor.json'), readFileSync(MAYOR));
    expect(jsonLines('publish', dir, '--out', out, '--no-replays')).toMatchObject([
      { races: ['mayor'], out },
    ]);
  });

  it.each([
    [['forecast', 'absent.json'], 'absent.json: no such file or folder'],
    [['forecast', MAYOR, '--contest', 'judge'], 'no contest is called "judge"'],
    [['forecast'], "missing required argument 'file'"],
    [['forecast', MAYOR, '--model', 'oracle'], "argument 'oracle' is invalid"],
    [['forecast', MAYOR, '--bucket', '0'], 'It must be a whole number, 1 or more.'],
    [['forecast', MAYOR, '--expected', '1,200'], 'It must be a whole number'],
    [['forecast', MAYOR, '--jsno'], 'Did you mean --json?'],
    [['forecast', DUEL, '--model', 'calibrated'], 'the calibrated model needs counted ballots'],
    [['forecast', SHERIFF, '--transfer', 'I:G=60'], 'as in F:G=60+-10'],
    [['forecast', SHERIFF, '--transfer', 'I:G=160+-10'], 'must be at most 100'],
    [
      ['forecast', SHERIFF, '--transfer', 'I:Z=60+-10'],
      '"I:Z" does not name two candidates (the ids are G, H, I)',
    ],
    [['forecast', SHERIFF, '--transfer', 'I:H=50+-10'], 'the transfers from "I" add up to 110%'],
    [['forecast', SHERIFF, '--pact', 'I:Z'], '--pact: "I:Z" does not name two candidates'],
    [['forecast', SHERIFF, '--pact', 'I:G', '--oppose', 'G:I'], 'an earlier one already says'],
    [['forecast', DUEL, '--transfer', 'A:B=50+-10'], 'only the calibrated model of a count uses it'],
    [['replay', MAYOR, '--model', 'paper', '--transfer', 'C:B=50+-10'], 'only the calibrated model'],
    [['tabulate', DUEL], 'a probability table holds no ballots'],
    [['replay', MAYOR, '--steps', '2.5'], 'It must be a whole number'],
    [['serve', 'absent'], 'absent: no such file or folder'],
    [['serve', MAYOR], 'not a folder'],
    [['serve', '--past', MAYOR], '--past needs a folder of races, as in "serve DIR --past FILE"'],
    [['serve', '--map', MAYOR], '--map needs a folder of races'],
    [['serve', '--port', '70000'], 'from 0 to 65535'],
    [['predict'], "unknown command 'predict'"],
  ])('%j exits 2 with one line', (args, cause) => {
    const { status, stdout, stderr } = run(...args);
    expect([status, stdout]).toEqual([2, '']);
    expect(stderr).toMatch(/^error: .*\n$/);
    expect(stderr).toContain(cause);
  });

  it('names the file, the place and the cause of a fault', () => {
    const path = mayorWith('"B": 110', '"B": -110');
    expect(run('tabulate', path).stderr).toBe(
      `error: ${path}: unit "south/day": the count for "B" is -110, which is negative\n`,
    );
  });

  it("spells out a name's control characters", () => {
    const path = mayorWith('Chen', 'Chen\\u001b[2J\\n\\u009b');
    expect(run('tabulate', path).stdout).toContain('Chen\\u001b[2J\\u000a\\u009b');
    expect(Object.keys(jsonLines('tabulate', path)[0].results[0].tally)).toContain('Chen\x1b[2J\n\x9b');
  });
});
