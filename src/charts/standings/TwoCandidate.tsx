import type { ReactNode } from 'react';
import type { TwoCandidateCount } from '../../election/swing.ts';
import type { Field } from '../field.ts';
import { offerData } from '../figure/chart-data.ts';
import { Figure } from '../figure/Figure.tsx';
import { cssPercent } from '../figure/path.ts';
import { useWords } from '../words-context.ts';
import { tellPair } from './two-candidate.ts';

interface TwoCandidateProps {
  readonly field: Field;
  readonly count: TwoCandidateCount | undefined;
}

/** The two-candidate count as one bar, split where the votes are. */
export function TwoCandidate({ field, count }: TwoCandidateProps): ReactNode {
  const words = useWords();
  if (!count) return null;
  const { sides: byVotes, note, doubt } = tellPair(field, count, words);
  // In ballot order, so that the two do not change sides with the lead.
  const sides = field.entrants.flatMap(({ id }) => byVotes.filter((side) => side.id === id));
  const data = (): (string | number)[][] => [
    [words.standings.candidate, words.swing.pair],
    ...byVotes.map(({ name, votes }) => [name, votes]),
  ];
  return (
    <Figure title={words.swing.pair} howToRead={words.swing.howToRead}>
      <div className="chart two-candidate" data-doubted={doubt && ''} {...offerData(data)}>
        {doubt && (
          <p className="two-candidate-doubt">
            <strong>{doubt.heading}</strong> {doubt.text}
          </p>
        )}
        <ul>
          {sides.map(({ id, short, figure, votes }) => (
            <li key={id}>
              {short} <strong>{figure}</strong> <small>{words.integer(votes)}</small>
            </li>
          ))}
        </ul>
        <div className="two-candidate-bar" aria-hidden>
          {sides.map(({ id, share, color }) => (
            <span key={id} style={{ width: cssPercent(share), background: color }} />
          ))}
        </div>
        <p className="chart-note">{note}</p>
      </div>
    </Figure>
  );
}
