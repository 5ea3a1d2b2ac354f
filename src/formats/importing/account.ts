import { sum } from 'd3-array';
import { type Count, countedBallots } from '../../election/count.ts';
import { type Finding, remark } from '../../election/finding.ts';
import type { ImportReport, Reason } from '../import-types.ts';

/** Grave findings are all kept, however many. */
const MAX_REMARKS = 50;

/** What becomes of the records of one import, gathered as it goes. */
export class Account {
  private readonly findings = new Map<string, Finding>();
  private readonly setAside = new Map<string, number>();
  private readonly blank = new Map<string, number>();

  note(finding: Finding): void {
    this.findings.set(finding.message, finding);
  }

  putAside(reason: string, ballots: number): void {
    if (ballots > 0) this.setAside.set(reason, (this.setAside.get(reason) ?? 0) + ballots);
  }

  explainBlank(reason: string, ballots: number): void {
    if (ballots > 0) this.blank.set(reason, (this.blank.get(reason) ?? 0) + ballots);
  }

  report(files: ImportReport['files'], count?: Count): ImportReport {
    const ballots = count ? countedBallots(count) : 0;
    const blanks = sum(
      count?.units ?? [],
      ({ rankings, firstChoices, rounds }) => (rankings ?? firstChoices ?? rounds?.[0])?.[''],
    );
    this.explainBlank('no valid choice', blanks - sum(this.blank.values()));
    const all = [...this.findings.values()];
    const remarks = all.filter(({ grave }) => !grave);
    const more = remarks.splice(MAX_REMARKS).length;
    if (more > 0) remarks.push(remark('left-out', `And ${more} more notes.`));
    const findings = [...all.filter(({ grave }) => grave), ...remarks];
    return {
      files,
      read: ballots + sum(this.setAside.values()),
      counted: ballots - blanks,
      blank: reasons(this.blank),
      setAside: reasons(this.setAside),
      notes: findings.map(({ message }) => message),
      findings,
    };
  }
}

function reasons(byReason: ReadonlyMap<string, number>): Reason[] {
  return [...byReason]
    .map(([reason, ballots]) => ({ reason, ballots }))
    .sort((a, b) => b.ballots - a.ballots);
}
