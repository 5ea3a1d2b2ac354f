const INTEGER = new Intl.NumberFormat('en-US', { maximumFractionDigits: 0 });
const LIST = new Intl.ListFormat('en-GB');

export const integer = (value: number): string => INTEGER.format(value);
export const list = (items: readonly string[]): string => LIST.format(items);
export const ballots = (count: number): string => `${integer(count)} ${count === 1 ? 'ballot' : 'ballots'}`;
export const others = (count: number): string => `${integer(count)} ${count === 1 ? 'other' : 'others'}`;

/** Rounds a share, but never to 0% or 100% unless it is just that, and `settled`. */
export function percentage(share: number, decimals: number, settled: boolean): string {
  const step = 10 ** -decimals;
  const points = share * 100;
  if (settled && points < 1e-9) return '0%';
  if (settled && points > 100 - 1e-9) return '100%';
  if (points < step - 1e-9) return `<${step.toFixed(decimals)}%`;
  if (points > 100 - step + 1e-9) return `>${(100 - step).toFixed(decimals)}%`;
  // An exact half rounds up, whichever side of it the multiplication fell.
  return `${(points + 1e-9).toFixed(decimals)}%`;
}

/** Rounded as elsewhere on the page, unless that would carry it across the threshold. */
export function against(share: number, needed: number, decimals: number): string {
  const scale = 10 ** (decimals + 2);
  const rounded = Math.round(share * scale) / scale;
  const crosses = share < needed && rounded >= needed;
  return percentage(crosses ? Math.floor(share * scale) / scale : share, decimals, false);
}

export const threshold = (share: number): string => `${Number((share * 100).toFixed(2))}%`;

/** Percentage points to one decimal, with their sign unless they round to nothing. */
export function signedPoints(points: number): string {
  const size = Math.abs(points).toFixed(1);
  return `${size === '0.0' ? '' : points < 0 ? '−' : '+'}${size}`;
}
