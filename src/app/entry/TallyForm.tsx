import { useId, useMemo, useRef, useState, type FormEvent, type KeyboardEvent, type ReactNode } from 'react';
import { unitNames } from '../../desk/event-words.ts';
import type { DeskRace, DropPreview, DropReceipt } from '../../desk/views.ts';
import { unitBallots, type Unit } from '../../election/count.ts';
import { figure } from '../../election/figure.ts';
import { decide, fetchCount, fetchRace, messageOf } from '../newsroom/api.ts';
import { useDecision } from '../newsroom/decisions/use-decision.ts';
import { labelFor, unitsNamed } from '../newsroom/units/unit-names.ts';
import { UnitOptions } from '../newsroom/units/UnitOptions.tsx';
import { useInquiry } from '../newsroom/use-inquiry.ts';
import { Notice } from '../shell/Notice.tsx';
import { Prospect, Receipt, type Sent } from './Receipt.tsx';
import { previewTally, sendTally } from './send-drop.ts';
import { TallyTable } from './TallyTable.tsx';
import { typedBallots } from './typed-number.ts';
import { firstChoicesOf } from './typed-tally.ts';
import { useWords } from '../../charts/words-context.ts';
import { PAGE_WORDS } from '../../words/page-words.ts';

export function TallyForm({ race }: { readonly race: DeskRace }): ReactNode {
  const list = useId();
  const nameBox = useRef<HTMLInputElement>(null);
  const { begin, withSeen } = useDecision(race);
  // A quick typist begins the next tally before the page shows their last, which is no rival's.
  const ownLogLength = useRef(0);
  // A count can be large, so it is fetched only once the form is in use.
  const [inUse, setInUse] = useState(false);
  const count = useInquiry(inUse ? race.id : undefined, () => fetchCount(race.id), race.logLength);
  const units = count.last?.units;
  const [name, setName] = useState('');
  const [typed, setTyped] = useState<ReadonlyMap<string, string>>(new Map());
  const [whole, setWhole] = useState(false);
  const [corrects, setCorrects] = useState(false);
  const [outcome, setOutcome] = useState<{ busy?: boolean; error?: string; sent?: Sent }>({});
  const label = useMemo(() => labelFor(units ?? [], name), [units, name]);
  const known = units?.find(({ id }) => id === label?.id);
  const words = useWords();
  const rows = [...race.candidates, { id: '', name: PAGE_WORDS[words.edition].blank }];
  const votes = rows.map(({ id }) => typedBallots(typed.get(id) ?? ''));
  const total = votes.reduce<number>((sum, ballots) => sum + (ballots ?? 0), 0);
  const before = firstChoicesOf(known);

  /** The tally to send, or what is wrong with it. */
  function tallyAmong(units: readonly Unit[]): Unit | string {
    const label = labelFor(units, name);
    if (name.trim() === '') return 'Name the unit that these votes are from.';
    if (!label) return tellUnit(units, name);
    const unsound = rows.find((_, row) => Number.isNaN(votes[row]));
    if (unsound) return `${unsound.name}: “${typed.get(unsound.id)}” is not a whole number of ballots.`;
    const missed = race.candidates.find(
      (each, row) => votes[row] === undefined && !each.writeIn && !each.withdrawn,
    );
    if (missed) return `${missed.name} has no number. Type 0 for no votes.`;
    return {
      ...label,
      ...(whole && known?.expectedBallots !== undefined && { expectedBallots: total }),
      firstChoices: Object.fromEntries(rows.map(({ id }, row) => [id, votes[row] ?? 0])),
    };
  }
  const tally = units && tallyAmong(units);
  const { value: preview, fault: previewFault } = useInquiry(
    typeof tally === 'object' ? JSON.stringify(tally) : undefined,
    () => previewTally(race, tally as Unit),
    race.logLength,
  );

  /** These figures would be saved, and another source's counted. */
  function loses({ status, changed, duplicateOf }: DropPreview): boolean {
    const isSaved =
      status === 'applied' ||
      race.log.some(
        (entry) => 'drop' in entry && entry.drop.id === duplicateOf && entry.drop.state === 'applied',
      );
    return (
      isSaved &&
      changed === 0 &&
      rows.some(({ id }, row) => id !== '' && (votes[row] ?? 0) !== (before.get(id) ?? 0))
    );
  }
  const losing = preview !== undefined && loses(preview);

  async function send(): Promise<Sent | undefined> {
    const unit = tally ?? tallyAmong((await fetchCount(race.id)).units);
    if (typeof unit === 'string') return void setOutcome({ error: unit });
    // Someone who types faster than the preview comes must still learn that the figures would not count.
    if (!preview && loses(await previewTally(race, unit)))
      return void setOutcome({
        error: 'Not sent yet: a fuller report would stand. Say whether this is a correction.',
      });
    const receipt = await withSeen(async (shown) => {
      const seen = Math.max(shown, ownLogLength.current);
      const saved = await sendTally(race, unit, seen);
      return losing && corrects && saved.status !== 'held' ? asCorrection(race, unit, saved, seen) : saved;
    });
    ownLogLength.current = (await fetchRace(race.id).catch(() => race)).logLength;
    return { what: `${unit.id} (${figure(total)} ballots)`, receipt };
  }

  async function submit(event: FormEvent): Promise<void> {
    event.preventDefault();
    if (outcome.busy) return;
    setOutcome({ busy: true });
    try {
      const sent = await send();
      if (!sent) return;
      setOutcome({ sent });
      setName('');
      setTyped(new Map());
      setWhole(false);
      setCorrects(false);
      nameBox.current?.focus();
    } catch (error) {
      setOutcome({ error: `${messageOf(error)} What you typed is still here.` });
    }
  }

  function change(): void {
    if (name === '' && typed.size === 0) begin();
    if (outcome.sent) setOutcome({});
  }

  return (
    <form
      className="entry-form"
      aria-label="Type a tally"
      onSubmit={(event): void => void submit(event)}
      onFocus={(): void => setInUse(true)}
      onChange={change}
      onKeyDown={stepOnEnter}
    >
      <h3>Type a tally</h3>
      <label className="rule-field">
        Unit
        <input
          ref={nameBox}
          className="input"
          list={list}
          autoComplete="off"
          placeholder="Pick one, or name a new one"
          value={name}
          onChange={({ target }): void => setName(target.value)}
        />
      </label>
      <UnitOptions id={list} units={units} />
      <p className="fine-print" aria-live="polite">
        {units && name.trim()
          ? tellUnit(units, name)
          : `${words.standings.firstChoices}, as phoned in. Enter moves to the next box.`}
      </p>
      <TallyTable
        rows={rows}
        typed={typed}
        total={total}
        before={known && unitBallots(known) > 0 ? before : undefined}
        onChange={setTyped}
      />
      {known?.expectedBallots !== undefined && (
        <label className="field">
          <input type="checkbox" checked={whole} onChange={({ target }): void => setWhole(target.checked)} />
          No more ballots will come from this unit
        </label>
      )}
      {preview && !(losing && corrects) && <Prospect preview={preview} />}
      {losing && (
        <div className="choices">
          <label>
            <input
              type="checkbox"
              checked={corrects}
              onChange={({ target }): void => setCorrects(target.checked)}
            />
            <span>
              This is a correction.{' '}
              <span className="fine-print">It stands over the fuller report, until that changes.</span>
            </span>
          </label>
        </div>
      )}
      {(count.fault ?? previewFault) && (
        <p className="fine-print">What it would change is not known. {count.fault ?? previewFault}</p>
      )}
      <div className="field-row">
        <button className="button button-primary" aria-disabled={outcome.busy}>
          Send the tally
        </button>
      </div>
      {outcome.error !== undefined && <Notice tone="error">{outcome.error}</Notice>}
      {outcome.sent && <Receipt {...outcome.sent} />}
    </form>
  );
}

/** Which unit a name means. What the tally would do there is for the server to say. */
function tellUnit(units: readonly Unit[], name: string): string {
  const [named, label] = [unitsNamed(units, name), labelFor(units, name)];
  if (!label) return `That may be ${unitNames(named)}. Pick one from the list.`;
  if (named.length === 0) return 'The race has no unit of that name yet.';
  const known = named.find(({ id }) => id === label.id);
  if (!known) return `The whole precinct, which is listed as ${unitNames(named)}.`;
  const ballots = unitBallots(known);
  if (ballots > 0) return `${known.id} has ${figure(ballots)} ballots now.`;
  const expected =
    known.expectedBallots === undefined ? '' : `, of ${figure(known.expectedBallots)} expected`;
  return `${known.id} has no ballots yet${expected}.`;
}

/** Rules that a saved tally stands over fuller reports, and gives its receipt as that leaves it. */
async function asCorrection(
  race: DeskRace,
  { id, precinct, area, group }: Unit,
  saved: DropReceipt,
  seen: number,
): Promise<DropReceipt> {
  const ruling = { kind: 'prefer', source: 'typed', unit: { id, precinct, area, group } } as const;
  await decide(race.id, { type: 'rule', rulings: [ruling] }, seen).catch((error: Error) => {
    error.message = `The tally is saved, but not as a correction. ${error.message}`;
    throw error;
  });
  const { counted } = await fetchRace(race.id);
  const moved = counted === race.counted ? 'still' : 'now';
  return {
    id: saved.id,
    status: 'applied',
    remarks: [`It is marked as a correction. The count is ${moved} ${figure(counted)} ballots.`],
  };
}

/** Enter in a box moves on, so that only the button sends. */
function stepOnEnter(event: KeyboardEvent<HTMLFormElement>): void {
  if (event.key !== 'Enter' || !(event.target instanceof HTMLInputElement)) return;
  event.preventDefault();
  const stops = [...event.currentTarget.querySelectorAll<HTMLElement>('.input, .button-primary')];
  stops.at(event.target.type === 'checkbox' ? -1 : stops.indexOf(event.target) + 1)?.focus();
}
