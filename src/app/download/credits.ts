import { createContext } from 'react';
import type { Dialect } from '../../election/presets.ts';
import type { TransferBasis } from '../../forecast/insight.ts';
import type { Words } from '../../words/words.ts';

/** What a chart must say of itself once it has left the page. */
export interface Credits {
  /** The contest, or whatever else the page is about. */
  readonly subject: string;
  /** TEST, simulated and the like, set where they cannot be missed. */
  readonly warnings: readonly string[];
  readonly details: readonly string[];
  readonly source?: string;
  /** When the figures last changed. Without it, the chart gives the time of its download. */
  readonly updatedAt?: string;
  readonly dialect?: Dialect;
}

export const CreditsContext = createContext<Credits>({ subject: 'Runoff Needle', warnings: [], details: [] });

export function transferCaveat(basis: TransferBasis['basis'] | undefined, words: Words): string[] {
  return basis && basis !== 'counted' ? [words.laterChoices.notice(basis).lead] : [];
}

export function sourceLine({ source, updatedAt, dialect }: Credits, now: number): string {
  const time = new Date(updatedAt ?? now).toLocaleString(dialect ?? 'en-US', {
    ...{ year: 'numeric', month: 'short', day: 'numeric' },
    ...{ hour: 'numeric', minute: '2-digit', timeZoneName: 'short' },
  });
  const from = source
    ? `Source: ${source.replace(/\.\s*$/, '')}. Chart: Runoff Needle`
    : 'Chart: Runoff Needle';
  return `${from}. ${updatedAt ? 'Updated' : 'Drawn'} ${time}.`;
}

export function fileName({ warnings, subject }: Credits, title: string, extension: string): string {
  const slug = (text: string): string =>
    (text.toLowerCase().match(/[\p{L}\p{N}]+/gu) ?? []).join('-').slice(0, 60);
  return `${[...warnings, subject, title].map(slug).filter(Boolean).join('-').slice(0, 160)}.${extension}`;
}
