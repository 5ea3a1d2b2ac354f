import type { Dialect } from '../election/presets.ts';
import type { Language } from './languages.ts';
import type { TimeGrain } from './words.ts';

const MINUTE = { hour: 'numeric', minute: '2-digit' } as const;
const DAY = { month: 'short', day: 'numeric' } as const;
const GRAINS: Readonly<Record<TimeGrain, Intl.DateTimeFormatOptions>> = {
  second: { ...MINUTE, second: '2-digit' },
  minute: MINUTE,
  day: DAY,
  'day-and-minute': { ...DAY, ...MINUTE },
};

export interface Clock {
  readonly time: (at: number, grain: TimeGrain) => string;
  readonly timeZone: (at: number) => string;
  /** A day of the calendar, such as `2026-11-18`. It is the same day in every zone. */
  readonly day: (date: string) => string;
}

/** Times as a locale writes them, in the reader's zone. */
export function clockOf(locale: string): Clock {
  const formats: Partial<Record<TimeGrain, Intl.DateTimeFormat>> = {};
  let zone: Intl.DateTimeFormat | undefined;
  return {
    time: (at, grain) =>
      (formats[grain] ??= new Intl.DateTimeFormat(locale, GRAINS[grain]))
        .format(at)
        .replace(
          /\s([AP]M|[ap]m|[ap]\.\s?m\.)/,
          (_, half: string) => `\u00a0${half.toLowerCase().replace(/\s/, '')}`,
        ),
    day: (date) =>
      new Date(`${date}T00:00Z`).toLocaleDateString(locale, {
        month: 'long',
        day: 'numeric',
        timeZone: 'UTC',
      }),
    timeZone: (at) =>
      (zone ??= new Intl.DateTimeFormat(locale, { timeZoneName: 'short' }))
        .formatToParts(at)
        .find(({ type }) => type === 'timeZoneName')!.value,
  };
}

/** A moment in the reader's time zone, which it names. */
export function dateline(at: string, language: Language, dialect?: Dialect): string {
  return new Date(at).toLocaleString((language === 'en' && dialect) || `${language}-US`, {
    month: 'short',
    day: 'numeric',
    hour: 'numeric',
    minute: '2-digit',
    timeZoneName: 'short',
  });
}

export function age(milliseconds: number, language: Language): string {
  const seconds = Math.max(1, Math.round(milliseconds / 1000));
  const format = new Intl.RelativeTimeFormat(language);
  if (seconds < 60) return format.format(-seconds, 'second');
  if (seconds < 7200) return format.format(-Math.floor(seconds / 60), 'minute');
  return format.format(-Math.floor(seconds / 3600), 'hour');
}
