import { useId, type ReactNode } from 'react';
import { PAGE_WORDS, type TabId } from '../../words/page-words.ts';
import { useWords } from '../words-context.ts';

export const TABS: readonly TabId[] = ['precincts', 'assumptions', 'rules', 'downloads'];

interface TabsProps {
  readonly offered: (tab: TabId) => boolean;
  readonly open: TabId | undefined;
  readonly onOpen: (tab: TabId | undefined) => void;
  readonly children: ReactNode;
}

/** At most one is open. Since none need be, they are disclosure buttons and not ARIA tabs. */
export function Tabs({ offered, open, onOpen, children }: TabsProps): ReactNode {
  const words = PAGE_WORDS[useWords().edition];
  const id = useId();
  const tabs = TABS.filter(offered);
  if (tabs.length === 0) return null;
  return (
    <div className="race-tabs">
      <div className="race-tab-list" role="group" aria-label={words.more}>
        {tabs.map((tab) => (
          <button
            key={tab}
            type="button"
            aria-expanded={tab === open}
            aria-controls={id}
            onClick={(): void => onOpen(tab === open ? undefined : tab)}
          >
            {words.tabs[tab]}
          </button>
        ))}
      </div>
      <div id={id} className="race-tab">
        {children}
      </div>
    </div>
  );
}
