import { lazy, type ComponentType } from 'react';
import HomePage from './home/HomePage.tsx';

export interface Page {
  /** The value of `?page=`. */
  readonly id: string;
  /** Its name in the masthead. A page without one is reached only by links. */
  readonly label?: string;
  /** Left out of the masthead on a static host. */
  readonly needsServer?: boolean;
  readonly Component: ComponentType;
}

/** Each page has a folder of its own and is loaded when first shown, but for `home`, which answers when no page is named. */
export const PAGES: readonly Page[] = [
  { id: 'home', Component: HomePage },
  {
    id: 'desk',
    label: 'Desk',
    needsServer: true,
    Component: lazy(() => import('./newsroom/overview/DeskPage.tsx')),
  },
  { id: 'live', Component: lazy(() => import('./newsroom/live/LivePage.tsx')) },
  { id: 'night', Component: lazy(() => import('./newsroom/night/NightPage.tsx')) },
  { id: 'nights', Component: lazy(() => import('./nights/NightsPage.tsx')) },
  { id: 'embed', Component: lazy(() => import('./builder/BuilderPage.tsx')) },
  { id: 'setup', Component: lazy(() => import('./setup/SetupPage.tsx')) },
  { id: 'start', Component: lazy(() => import('./start/StartPage.tsx')) },
  { id: 'past', Component: lazy(() => import('./earlier/PastPage.tsx')) },
  { id: 'map', Component: lazy(() => import('./boundaries/MapPage.tsx')) },
  { id: 'sources', Component: lazy(() => import('./newsroom/sources/SourcesPage.tsx')) },
  { id: 'chambers', Component: lazy(() => import('./newsroom/chambers/ChambersPage.tsx')) },
  { id: 'people', Component: lazy(() => import('./newsroom/people/PeoplePage.tsx')) },
  { id: 'webhook', Component: lazy(() => import('./newsroom/notify/WebhookPage.tsx')) },
  { id: 'races', label: 'Races', Component: lazy(() => import('./races/RacesPage.tsx')) },
  { id: 'lab', label: 'Lab', Component: lazy(() => import('./lab/LabPage.tsx')) },
  { id: 'recount', label: 'Recounts', Component: lazy(() => import('./recount/RecountPage.tsx')) },
  { id: 'accuracy', label: 'Accuracy', Component: lazy(() => import('./accuracy/AccuracyPage.tsx')) },
];
