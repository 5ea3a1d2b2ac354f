import { inDialect } from '../words/australia.ts';
import { READER_METHOD } from '../words/reader-method.ts';
import { html } from './dom.ts';
import { passage } from './frame.ts';
import { framed, reportHeight } from './host.ts';
import { addNavigation } from './navigation.ts';
import { readOptions } from './options.ts';
import { openPage } from './page.ts';

reportHeight();
void openPage(readOptions(location.search)).then(async (page) => {
  // The page is the same for every race, so the link to it names the race's dialect.
  const dialect = location.hash === '#en-AU' && page.options.lang === 'en' ? 'en-AU' : undefined;
  const { main, text, options } = inDialect(page, dialect);
  document.title = text.method;
  await addNavigation(page, !framed());
  main.append(
    // A sandbox without popups opens this page in the embed's place, with the embed's options.
    framed() ? html('a', { href: `embed.html${location.search}` }, text.back) : '',
    html('h1', {}, text.method),
    ...[text.rankedChoice, ...text.standing].map(passage),
    ...READER_METHOD[dialect ?? options.lang].flatMap((part) => [
      html('h2', {}, part.heading),
      html('p', {}, part.text),
    ]),
  );
});
