import type { ReactNode } from 'react';
import { ampCode, embedCode, embedUrl, STARTING_HEIGHTS } from '../../embed/code.ts';
import { Awaited, Banners } from '../newsroom/Banners.tsx';
import { address } from '../newsroom/request.ts';
import { SignedIn } from '../newsroom/SignedIn.tsx';
import { useOverview } from '../newsroom/use-live.ts';
import { Link } from '../shell/Link.tsx';
import { useLocation } from '../shell/location.ts';
import { Notice } from '../shell/Notice.tsx';
import { useTitle } from '../shell/title.ts';
import { chosenOptions, frameTitle } from './choices.ts';
import { EmbedCode } from './EmbedCode.tsx';
import { OptionsForm } from './OptionsForm.tsx';
import { Preview } from './Preview.tsx';
import './builder-page.css';

export default function BuilderPage(): ReactNode {
  useTitle('Embed');
  return (
    <SignedIn>
      <Builder />
    </SignedIn>
  );
}

function Builder(): ReactNode {
  const live = useOverview();
  const query = useLocation(({ query }) => query);
  if (!live.value) return <Awaited live={live} />;
  const { title, test, races, publicUrl, siteIds, chambers } = live.value;
  const options = chosenOptions(query, races, chambers);
  const onSite = (id: string): string => (siteIds && Object.hasOwn(siteIds, id) ? siteIds[id]! : id);
  const embedded = { ...options, race: options.race.split(',').map(onSite).join(',') };
  const ownSite = address('site/');
  const unknown = query.race?.split(',').filter((id) => id && !races.some((race) => race.id === id)) ?? [];
  const race = races.find(({ id }) => id === options.race);
  return (
    <>
      <Banners test={test} live={live} />
      <header className="page-head">
        <h1>Embed a race</h1>
        <p className="standfirst">
          Choose what readers see, then paste the code into an article. It updates itself.
        </p>
      </header>
      {races.length === 0 ? (
        <Notice>
          No races are set up yet. <Link to={{ page: 'setup' }}>Set up the first</Link>
        </Notice>
      ) : (
        <div className="builder">
          <div>
            {unknown.length > 0 && (
              <Notice tone="error">There is no race called “{unknown.join('”, “')}”.</Notice>
            )}
            <OptionsForm options={options} races={races} chambers={chambers} />
            {options.view === 'replay' && race && !race.final && race.status === 'counting' && (
              <Notice>A replay is published once the count is finished. This one is still going on.</Notice>
            )}
            <EmbedCode
              code={(query.host === 'amp' ? ampCode : embedCode)(
                publicUrl ?? ownSite,
                embedded,
                frameTitle(options, races, title, chambers),
              )}
              url={embedUrl(publicUrl ?? ownSite, embedded)}
              publicUrl={publicUrl}
            />
          </div>
          <Preview url={embedUrl(ownSite, embedded)} startingHeight={STARTING_HEIGHTS[options.view]} />
        </div>
      )}
    </>
  );
}
