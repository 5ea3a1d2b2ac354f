import { lazy, type ReactNode } from 'react';
import { useCatalog, type CatalogRace } from '../races/catalog.ts';
import { RaceList } from '../races/RaceList.tsx';
import { Guard } from '../shell/FaultBoundary.tsx';
import { Link } from '../shell/Link.tsx';
import { Loading, Notice } from '../shell/Notice.tsx';
import { useTitle } from '../shell/title.ts';
import { Dateline, RaceCredits } from './Dateline.tsx';
import { Estimate } from './Estimate.tsx';
import { RaceContext, useRace } from './race-context.ts';
import { shownMoment } from './race-store.ts';
import { SourceContext } from './replay-request.ts';
import { ReplayGraphic } from './ReplayGraphic.tsx';
import { RulesLine } from './RulesLine.tsx';
import { useReplay } from './use-replay.ts';
import { InDialect } from '../../charts/InDialect.tsx';
import { dialectOf } from '../../election/presets.ts';
import './race-page.css';

const RulesTab = lazy(() => import('./tabs/RulesTab.tsx'));
const Downloads = lazy(() => import('./tabs/Downloads.tsx'));

interface RaceProps {
  readonly race: CatalogRace;
}

export function RacePage({ race }: RaceProps): ReactNode {
  const store = useReplay(race);
  useTitle(race.contest);
  return (
    <RaceContext value={store}>
      <Article>
        <header className="race-head">
          <h1>{race.contest}</h1>
          <Dateline />
        </header>
        <RaceCredits contest={race.contest}>
          <SourceContext value={race.source}>
            <RaceBody source={race.source} />
          </SourceContext>
        </RaceCredits>
        <Onward race={race} />
      </Article>
      <MoreRaces race={race} />
    </RaceContext>
  );
}

function Article({ children }: { readonly children: ReactNode }): ReactNode {
  const dialect = useRace(({ header }) => dialectOf(header?.rules));
  return (
    <InDialect dialect={dialect}>
      <article className="race">{children}</article>
    </InDialect>
  );
}

function RaceBody({ source }: Pick<CatalogRace, 'source'>): ReactNode {
  const { header, error } = useRace(({ header, error }) => ({ header, error }));
  const drawable = useRace((race) => shownMoment(race) !== undefined);
  const awaitsEstimate = header?.unestimated && header.estimate === undefined;
  return (
    <>
      {error !== undefined && (
        <Notice tone="error">
          {drawable && 'The forecast stopped early. '}
          {error}
        </Notice>
      )}
      {header && <RulesLine header={header} source={source} />}
      {header?.unestimated && <Estimate header={header} votes={header.unestimated} />}
      {header && drawable && !awaitsEstimate ? (
        <ReplayGraphic header={header} source={source} />
      ) : header && (awaitsEstimate || error !== undefined) ? (
        <div className="race-record">
          <Guard>
            <RulesTab header={header} source={source} />
            {!header.fromTable && <Downloads source={source} />}
          </Guard>
        </div>
      ) : (
        error === undefined && <Loading>Working out the forecast…</Loading>
      )}
    </>
  );
}

/** What else can be asked of a finished count. */
function Onward({ race }: RaceProps): ReactNode {
  const { finished, lastStep = 0 } = useRace(({ header }) => header) ?? {};
  if (!finished) return null;
  return (
    <div className="race-onward">
      {lastStep > 0 && (
        <p>
          <Link to={{ page: 'nights', race: race.key }}>Other nights</Link>
          <span className="fine-print">How this race looks when its ballots arrive in other orders.</span>
        </p>
      )}
      <p>
        <Link to={{ page: 'recount', race: race.key }}>Could a recount change it?</Link>
        <span className="fine-print">
          How few ballots would have to move, and the chance that they would.
        </span>
      </p>
    </div>
  );
}

/** Under a built-in race, the other built-in ones. */
function MoreRaces({ race }: RaceProps): ReactNode {
  const races = useCatalog((catalog) => catalog.races);
  const builtIn = ({ source }: CatalogRace): boolean =>
    source.kind === 'demonstration' || source.kind === 'paper';
  if (!builtIn(race)) return null;
  return (
    <RaceList
      title="More races"
      about="From the simulated election and the paper’s worked examples."
      races={races.filter((other) => other !== race && builtIn(other))}
    />
  );
}
