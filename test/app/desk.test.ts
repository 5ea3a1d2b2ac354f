import { afterEach, describe, expect, it, vi } from 'vitest';
import { byAttention } from '../../src/app/newsroom/attention.ts';
import { follow } from '../../src/app/newsroom/follower.ts';
import { answerTo, keyOf, NO_CHOICES } from '../../src/app/newsroom/holds/answers.ts';
import { tellDrop, tellEntry } from '../../src/app/newsroom/log/log-words.ts';
import { describeField } from '../../src/charts/field.ts';
import type { Decision, Hold } from '../../src/desk/events.ts';
import type { DeskSummary, DropView } from '../../src/desk/views.ts';
import { en } from '../../src/words/en.ts';

const NOW = Date.parse('2026-11-03T23:00:00Z');
const candidates = [
  { id: 'g', name: 'Cliff Groh' },
  { id: 'n', name: 'David Nelson' },
];
const race = (id: string, changes: Partial<DeskSummary> = {}): DeskSummary => ({
  id,
  contest: id,
  candidates,
  counted: 50,
  expected: 100,
  final: false,
  win: { g: 0.95, n: 0.05 },
  status: 'counting',
  call: null,
  paused: false,
  updatedAt: '2026-11-03T22:59:00Z',
  held: 0,
  asks: false,
  callable: null,
  moved: 0,
  lastDropAt: '2026-11-03T22:59:00Z',
  failingSources: 0,
  ...changes,
});

describe('the overview', () => {
  it('puts held before callable, moved and stale, and called races last', () => {
    const at = '2026-11-03T22:00:00Z';
    const rows = byAttention(
      [
        race('called', { callable: 'g', call: { candidate: 'g', at } }),
        race('quiet'),
        race('over', { lastDropAt: at, status: 'complete' }),
        race('stale', { lastDropAt: at }),
        race('moved', { moved: 0.17 }),
        race('lurched', { moved: 0.98 }),
        race('callable', { callable: 'g' }),
        race('miscalled', { call: { candidate: 'n', at } }),
        race('asking', { asks: true }),
        race('held', { held: 2, failingSources: 1 }),
      ],
      NOW,
    );
    expect(rows.map(({ race, reasons }) => [race.id, ...reasons.map(({ text }) => text)])).toEqual([
      ['held', '2 drops held', '1 source failing'],
      ['asking', 'A question to answer'],
      ['miscalled', 'Check the call'],
      ['lurched', 'Moved 98 points'],
      ['callable', 'Ready to call for Cliff Groh'],
      ['moved', 'Moved 17 points'],
      ['stale', 'No drop for 60 min'],
      ['quiet'],
      ['over'],
      ['called'],
    ]);
  });
});

describe('the log', () => {
  const drop: DropView = {
    id: '1',
    source: 'post',
    fileName: 'a.csv',
    state: 'applied',
    mode: 'replace',
    holds: [],
    findings: [],
    remarks: [],
    firstChoices: {},
    ballots: 4210,
    group: 'mail',
    moved: { candidate: 'g', from: 0.61, to: 0.78 },
  };
  const tell = (changes: Partial<DropView>) =>
    tellDrop({ ...drop, ...changes }, describeField(candidates), en);

  it('says what a drop did', () => {
    expect(tell({})).toBe('4,210 mail ballots: Groh 61% → 78%');
    expect(tell({ ballots: -1, moved: undefined })).toBe('1 fewer mail ballot');
    expect(tell({ state: 'retracted' })).toBe('4,210 mail ballots');
    expect(tell({ state: 'rejected', ballots: 0, firstChoices: { Groh: 9 } })).toBe(
      '9 first choices, not counted',
    );
  });

  it.each<[Decision, string]>([
    [{ type: 'status', status: 'certified', winner: 'g' }, 'Marked the result certified for Cliff Groh'],
    [
      { type: 'status', status: 'counting', rankingsDue: '2026-11-18' },
      'Told readers: “Rankings are due November 18.”',
    ],
    [
      { type: 'restore', drop: '1', holds: [{ kind: 'jump', message: '' }] },
      'Restored a.csv, which came back held',
    ],
    [
      { type: 'release', drop: '1', rulings: [{ kind: 'same-candidate', name: 'Grow', candidate: 'g' }] },
      'Released a.csv, ruling that “Grow” is Cliff Groh',
    ],
  ])('tells %j', (decision, told) => {
    const stamp = { at: '', by: '' };
    expect(tellEntry({ ...stamp, decision }, [{ ...stamp, drop }], describeField(candidates), en)).toBe(told);
  });
});

describe('an answer', () => {
  const question = (unit: string, total: number): Hold => ({
    kind: 'overlap',
    message: `It would be ${total}.`,
    units: [{ unit: { id: unit } }],
    answers: [
      { id: 'same', label: 'The same', total: 100 },
      { id: 'new', label: 'New', total },
    ],
  });

  it('is not chosen for the editor, outlasts a change of totals, and does not pass to another question', () => {
    const choices = { ...NO_CHOICES, answer: { to: keyOf(question('North', 200)), id: 'new' as const } };
    expect(answerTo(question('North', 200), NO_CHOICES)).toBeUndefined();
    expect(answerTo(question('North', 250), choices)?.total).toBe(250);
    expect(answerTo(question('South', 200), choices)).toBeUndefined();
  });
});

describe('following a value', () => {
  afterEach(() => void vi.useRealTimers());

  it('has one request out at a time, asks once more for all that changed meanwhile, and retries', async () => {
    vi.useFakeTimers();
    const requests: { resolve: (value: string) => void; reject: (fault: string) => void }[] = [];
    const seen: unknown[] = [];
    const follower = follow({
      load: () => new Promise<string>((resolve, reject) => requests.push({ resolve, reject })),
      onValue: (value) => seen.push(value),
      onFault: (fault) => seen.push(fault),
      interval: 60_000,
    });
    follower.refresh();
    follower.refresh();
    await vi.advanceTimersByTimeAsync(5000);
    expect(requests).toHaveLength(1);
    requests[0]!.resolve('old');
    await vi.advanceTimersByTimeAsync(500);
    expect(requests).toHaveLength(2);
    requests[1]!.reject('down');
    await vi.advanceTimersByTimeAsync(3000);
    follower.stop();
    requests[2]!.resolve('unwanted');
    await vi.advanceTimersByTimeAsync(100_000);
    expect(requests).toHaveLength(3);
    expect(seen).toEqual(['old', 'down']);
  });
});
