import type { Score, Scoreboard, ScoreRow } from '../charts/standings/scoreboard.ts';
import { html, styled, type Child } from './dom.ts';
import type { Page } from './page.ts';

export const swatch = (color: string): HTMLElement => styled(html('span', 'swatch'), { background: color });

interface TableLook {
  /** The certified winner. */
  readonly winner?: string;
  /** Surnames and shares alone, for a board. */
  readonly brief?: boolean;
  /** Writes a candidate's party. Without it, none is shown. */
  readonly partyName?: (label: string) => string;
}

/** First choices, and the chances or the last round beside them. Only the last column has bars. */
export function scoreTable(
  { words }: Page,
  { beside, rows }: Scoreboard,
  { winner, brief, partyName }: TableLook,
): Child {
  if (rows.length === 0) return null;
  const cell = (score: Partial<Score> | undefined, color?: string): HTMLElement =>
    html(
      'td',
      {},
      html(
        'div',
        {},
        score &&
          color &&
          html(
            'span',
            'track',
            styled(html('span', {}), { width: `${score.share! * 100}%`, background: color }),
          ),
        !brief &&
          rows.some(({ firstChoices }) => firstChoices.votes > 0) &&
          score?.votes !== undefined &&
          html('span', 'count', words.integer(score.votes)),
        ' ',
        html('span', 'share', score?.figure ?? '–'),
      ),
    );
  const row = (row: ScoreRow): HTMLElement =>
    html(
      'tr',
      {},
      html(
        'th',
        { scope: 'row' },
        swatch(row.color),
        brief ? row.short : row.name,
        partyName && row.party && html('span', 'party', ` ${words.candidateName(partyName(row.party))}`),
        winner && row.id === winner && html('small', {}, ` ✓\u00a0${words.live.certifiedWinner}`),
      ),
      cell(row.firstChoices, beside ? undefined : row.color),
      beside && cell(row[beside], beside === 'chance' ? row.color : undefined),
    );
  const { candidate, firstChoices } = words.standings;
  const headings = [candidate, firstChoices, beside && words.standings[beside]];
  return html(
    'table',
    { class: 'scores', 'data-beside': beside ?? 'nothing' },
    html('thead', {}, html('tr', {}, ...headings.map((text) => text && html('th', { scope: 'col' }, text)))),
    html('tbody', {}, ...rows.map(row)),
  );
}
