import { Fragment, useState, type ComponentType, type ReactNode } from 'react';
import type { TabId } from '../../words/page-words.ts';
import { RoundsFigure, StillOutFigure, TreeFigure, DecidingFigure } from './figures.tsx';
import { TrendNote } from './notes.tsx';
import { Panel } from './Panel.tsx';
import { RaceLead, type LeadSlots } from './RaceLead.tsx';
import { isUnbegun, useContenders, type RaceMoment } from './race-moment.ts';
import { Tabs } from './Tabs.tsx';

/** What a slot is drawn from: the moment on show, and the precinct that the map and the table share. */
export interface Shown extends RaceMoment {
  readonly selected: string | null;
  readonly onSelectUnit: (unit: string | null) => void;
}

/** One that is absent, or draws nothing, leaves no frame. */
export type Slot = (shown: Shown) => ReactNode;

export interface RaceLayoutProps extends LeadSlots {
  readonly race: RaceMoment;
  /** The sentence, and what must be read with it. */
  readonly sentence?: ReactNode;
  readonly controls?: ReactNode;
  readonly triangle?: Slot;
  readonly map?: Slot;
  /** The desk's own tools, after the charts. */
  readonly tools?: ReactNode;
  readonly tabs: Partial<Record<TabId, Slot | false>>;
  readonly tab: TabId | undefined;
  readonly onTab: (tab: TabId | undefined) => void;
  /** Wraps each panel and tab, so that one that fails or is loading spares the others. */
  readonly Guard?: ComponentType<{ readonly children: ReactNode }>;
}

/** A race's page, whether replayed, live or published. */
export function RaceLayout(props: RaceLayoutProps): ReactNode {
  const { sentence, controls, triangle, map, tools, tabs, tab, onTab, Guard = Fragment } = props;
  const race = useContenders(props.race);
  const [selected, onSelectUnit] = useState<string | null>(null);
  const shown = { ...race, selected, onSelectUnit };
  const panel = (key: string, content: ReactNode): ReactNode => (
    <Panel key={key} name={key} hold={race.moving}>
      <Guard>{content}</Guard>
    </Panel>
  );
  const rounds = panel('rounds', <RoundsFigure {...race} />);
  const paths = panel(
    'paths',
    <>
      <TreeFigure {...race} />
      <DecidingFigure {...race} />
    </>,
  );
  const places = panel(
    'places',
    <>
      {map?.(shown)}
      <StillOutFigure {...race} />
      <TrendNote field={race.field} trend={race.forecast?.trend} />
    </>,
  );
  const corners = panel('triangle', triangle?.(shown));
  // Once the count is over, its rounds are the one path left.
  const open = race.forecast && !(race.forecast.final && race.tabulation);
  const charts = open ? [paths, corners, places, rounds] : [rounds, corners, places];
  return (
    <div className="race-layout">
      {sentence}
      <RaceLead {...props} race={race} />
      {controls}
      <div className="race-charts">{race.showing && isUnbegun(race) ? [paths] : charts}</div>
      {tools}
      <Tabs offered={(id): boolean => Boolean(tabs[id])} open={tab} onOpen={onTab}>
        <Guard key={tab}>{tab && tabs[tab] && tabs[tab](shown)}</Guard>
      </Tabs>
    </div>
  );
}
