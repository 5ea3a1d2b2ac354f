import type { ReactNode } from 'react';
import type { Dialect } from '../election/presets.ts';
import { wordsIn } from '../words/australia-charts.ts';
import { useWords, WordsContext } from './words-context.ts';

interface InDialectProps {
  readonly dialect: Dialect | undefined;
  readonly children: ReactNode;
}

/** Gives what is inside it the words of a race's own country. */
export function InDialect({ dialect, children }: InDialectProps): ReactNode {
  return <WordsContext value={wordsIn(useWords(), dialect)}>{children}</WordsContext>;
}
