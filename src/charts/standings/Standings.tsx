import { useState, type ReactElement, type ReactNode } from 'react';
import type { Tabulation } from '../../election/tabulation.ts';
import type { Forecast } from '../../forecast/types.ts';
import { offerData, type ChartData } from '../figure/chart-data.ts';
import { OTHERS_COLOR, translateField, type Field } from '../field.ts';
import { FigureTools } from '../figure/FigureTools.tsx';
import type { Showing } from '../outlook.ts';
import { cssPercent } from '../figure/path.ts';
import { layOutStandings, type CandidateStanding, type Standing } from './standings-layout.ts';
import { useWords } from '../words-context.ts';
import type { Swings } from '../../election/swing.ts';
import { signedPoints } from '../../words/en-numbers.ts';

export interface StandingsProps {
  readonly field: Field;
  /** Without one, it shows the votes alone. */
  readonly forecast?: Forecast;
  readonly tabulation?: Tabulation;
  /** A live race's order, and whether its chances or its last round stand beside the first choices. */
  readonly showing?: Showing;
  readonly swing?: Swings['firstChoiceSwing'];
  /** The last round is shown beneath, as the two-candidate count. */
  readonly abovePair?: boolean;
  readonly width?: number;
}

export function Standings({
  tabulation,
  showing,
  swing,
  abovePair,
  width,
  ...props
}: StandingsProps): ReactElement {
  const words = useWords();
  const field = translateField(props.field, words);
  const [expanded, setExpanded] = useState(false);
  const forecast = !showing || showing.measure === 'chance' ? props.forecast : undefined;
  const lastRound = showing?.measure === 'lastRound' && !abovePair ? showing.rows : undefined;
  const continuing = lastRound?.reduce((sum, row) => sum + row.votes, 0) ?? 0;
  const { contenders, others, othersTotal, votes } = layOutStandings(
    field,
    forecast,
    tabulation,
    showing?.order,
  );
  const final = forecast?.final ?? false;
  const chance = (probability: number): string => words.chance(probability, final);
  const outOfReach = final ? undefined : forecast?.outOfReach;
  const beaten = new Set(outOfReach?.candidates);
  const othersBeaten = others.filter(({ id }) => beaten.has(id)).length;

  const swingOf = (id: string | undefined): string => {
    const points = id === undefined ? undefined : swing?.[id];
    return points === undefined ? '' : points === null ? words.swing.newcomer : signedPoints(points);
  };

  const cells = (standing: Standing & { id?: string }, color: string, remark: string | false): ReactNode => {
    const moves = standing.range && chance(standing.range[0]) !== chance(standing.range[1]);
    const range = final || remark || !moves ? undefined : standing.range;
    return (
      <>
        {tabulation && (
          <td className="standings-votes">
            {votes > 0 ? words.percent(standing.votes / votes) : '–'}
            <small>{words.integer(standing.votes)}</small>
          </td>
        )}
        {swing && <td className="standings-swing">{swingOf(standing.id)}</td>}
        {lastRound && (
          <td className="standings-votes">
            {standing.lastRound > 0 ? (
              <>
                <strong>{words.percent(standing.lastRound / continuing)}</strong>
                <small>{words.integer(standing.lastRound)}</small>
              </>
            ) : (
              '–'
            )}
          </td>
        )}
        {forecast && (
          <td>
            <div className="standings-chance">
              <span className="standings-track" aria-hidden>
                <span
                  className="standings-bar"
                  style={{ width: cssPercent(standing.chance), background: color }}
                />
                {range && (
                  <span
                    className="standings-range"
                    style={{ left: cssPercent(range[0]), width: cssPercent(range[1] - range[0]) }}
                  />
                )}
              </span>
              <strong>{chance(standing.chance)}</strong>
              {remark ? (
                <small className="standings-beaten">{remark}</small>
              ) : (
                range && <small>{words.standings.range(chance(range[0]), chance(range[1]))}</small>
              )}
            </div>
          </td>
        )}
      </>
    );
  };
  const row = (standing: CandidateStanding): ReactElement => {
    const { id, name, party, color } = field.get(standing.id);
    return (
      <tr key={id} data-candidate={id}>
        <th scope="row">
          <span className="chart-key">
            <span className="chart-swatch" style={{ background: color }} />
            <span>
              {name}
              {party && <small>{words.candidateName(party)}</small>}
              {id === showing?.winner && (
                <small className="standings-winner">✓ {words.live.certifiedWinner}</small>
              )}
            </span>
          </span>
        </th>
        {cells(standing, color, beaten.has(id) && words.reach.mark)}
      </tr>
    );
  };

  const caption = words.standings[forecast ? 'caption' : showing?.closed ? 'resultCaption' : 'votesCaption'];
  const data = (): ChartData => [
    [
      words.standings.candidate,
      ...(tabulation ? [words.standings.firstChoices] : []),
      ...(swing ? [words.swing.heading] : []),
      ...(lastRound ? [words.standings.lastRound] : []),
      ...(forecast ? [words.standings.chance] : []),
    ],
    ...[...contenders, ...others].map((one) => [
      field.get(one.id).name,
      ...(tabulation ? [one.votes] : []),
      ...(swing ? [swing[one.id] ?? words.swing.newcomer] : []),
      ...(lastRound ? [one.lastRound] : []),
      ...(forecast ? [one.chance] : []),
    ]),
  ];

  return (
    <div className="chart standings" data-swing={swing && ''} style={{ width }}>
      <table aria-label={caption} {...offerData(data)}>
        <thead>
          <tr>
            <th scope="col">{words.standings.candidate}</th>
            {tabulation && (
              <th scope="col" className="standings-votes">
                {words.standings.firstChoices}
              </th>
            )}
            {swing && (
              <th scope="col" className="standings-swing">
                {words.swing.heading}
              </th>
            )}
            {lastRound && (
              <th scope="col" className="standings-votes">
                {words.standings.lastRound}
              </th>
            )}
            {forecast && (
              <th scope="col" className="standings-odds">
                {words.standings.chance}
              </th>
            )}
          </tr>
        </thead>
        <tbody>
          {contenders.map(row)}
          {expanded && others.map(row)}
          {others.length > 0 && (
            <tr>
              <th
                scope="row"
                colSpan={expanded ? 1 + [tabulation, swing, lastRound, forecast].filter(Boolean).length : 1}
              >
                <button
                  type="button"
                  className="chart-key"
                  aria-expanded={expanded}
                  onClick={() => setExpanded(!expanded)}
                >
                  {expanded
                    ? words.standings.fewer
                    : others.length === 1
                      ? field.get(others[0]!.id).name
                      : words.others(others.length)}
                </button>
              </th>
              {!expanded &&
                cells(
                  othersTotal,
                  OTHERS_COLOR,
                  othersBeaten > 0 &&
                    (others.length === 1 ? words.reach.mark : words.reach.some(othersBeaten)),
                )}
            </tr>
          )}
        </tbody>
      </table>
      {tabulation && (
        <p className="chart-note">
          {votes > 0 && words.standings.denominator(votes)}
          {lastRound && ` ${words.standings.lastRoundDenominator(continuing)}`}
          {swing && ` ${words.swing.meaning}`}
        </p>
      )}
      {outOfReach && beaten.size > 0 && (
        <p className="chart-note">{words.reach.bound(outOfReach.ballotsAllowed)}</p>
      )}
      <FigureTools title={caption} />
    </div>
  );
}
