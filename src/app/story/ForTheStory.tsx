import { useState, type ReactNode } from 'react';
import type { LiveRace } from '../../charts/outlook.ts';
import { copyOf } from '../../charts/share/copy.ts';
import type { Shape } from '../../charts/share/share-layout.ts';
import { synopsisOf, type Telling } from '../../charts/share/synopsis.ts';
import { dateline } from '../../words/clock.ts';
import { COPY_WORDS } from '../../words/copy-words.ts';
import { enEmbed } from '../../words/en-embed.ts';
import { enRace } from '../../words/en-race.ts';
import { esEmbed } from '../../words/es-embed.ts';
import { esRace } from '../../words/es-race.ts';
import type { Language } from '../../words/languages.ts';
import { fileName } from '../download/credits.ts';
import { useAction } from '../newsroom/use-action.ts';
import { Notice } from '../shell/Notice.tsx';
import { saveFile } from '../shell/save-file.ts';
import { useCopy } from '../shell/use-copy.ts';
import { drawGraphic } from './graphic.ts';
import './story.css';

const WORDS = { en: { words: enRace, text: enEmbed }, es: { words: esRace, text: esEmbed } } as const;
const GRAPHICS: readonly (readonly [Shape, string])[] = [
  ['square', 'Square graphic'],
  ['wide', '16:9 graphic'],
];

interface ForTheStoryProps {
  readonly race: LiveRace;
  readonly replay?: Telling['replay'];
}

/** A paragraph and two graphics of the race as it stands. A paused race's chances stay off them. */
export default function ForTheStory({ race: shown, replay }: ForTheStoryProps): ReactNode {
  const [language, setLanguage] = useState<Language>('en');
  const { fault, run } = useAction();
  const race = shown.paused ? { ...shown, win: undefined } : shown;
  const { words, text } = WORDS[language];
  const telling: Telling = {
    words,
    text,
    when: (at) => dateline(at, language, race.dialect),
    replay,
  };
  const paragraph = copyOf(race, telling, COPY_WORDS[(language === 'en' && race.dialect) || language]);
  const { box, copy, outcome } = useCopy<HTMLParagraphElement>(paragraph);

  async function save(shape: Shape): Promise<void> {
    const synopsis = synopsisOf(race, telling);
    const name = fileName({ subject: race.contest, warnings: synopsis.labels, details: [] }, shape, 'png');
    saveFile(name, await drawGraphic(synopsis, shape));
  }

  return (
    <section className="race-section story" aria-label="For the story">
      <div className="field-row">
        <h2>For the story</h2>
        <select
          className="input"
          aria-label="Language of the copy and the graphics"
          value={language}
          onChange={({ target }): void => setLanguage(target.value as Language)}
        >
          {Object.entries(WORDS).map(([each, { text: own }]) => (
            <option key={each} value={each}>
              {own.languageName}
            </option>
          ))}
        </select>
      </div>
      <p ref={box} className="story-copy" lang={language}>
        {paragraph}
      </p>
      <div className="field-row fine-print">
        <button type="button" className="button button-primary" onClick={copy}>
          Copy the paragraph
        </button>
        {GRAPHICS.map(([shape, label]) => (
          <button
            key={shape}
            type="button"
            className="button"
            onClick={(): void => void run(() => save(shape))}
          >
            {label}
          </button>
        ))}
        <span aria-live="polite">{outcome}</span>
      </div>
      {fault && <Notice tone="error">{fault}</Notice>}
    </section>
  );
}
