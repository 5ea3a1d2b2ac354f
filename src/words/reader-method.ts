import type { Edition, Passage } from './words.ts';

/** The method, as readers are told it. */
export const READER_METHOD: Readonly<Record<Edition, readonly Passage[]>> = {
  'en-AU': [
    {
      heading: 'Where a chance comes from',
      text: 'A model starts from the votes counted so far and plays out the rest of the count thousands of times, preferences included. A candidate’s chance is the share of those counts that they win. It is not a share of the vote: a candidate at 75% loses one time in four.',
    },
    {
      heading: 'Swing',
      text: 'Small booths report first, and they do not vote like the rest. So the model compares each booth with itself at the last election, and carries that swing to the booths still out. Pre-poll, postal and absent votes may swing differently, and it allows for that. A seat with nothing counted rests on the last election, and on any swing seen elsewhere.',
    },
    {
      heading: 'Preferences',
      text: 'Officials pick two candidates in advance, and each booth sorts its votes between them: the two-candidate preferred count. It lags the first preferences, and the two may not be the real last two. The model uses it together with how each party’s preferences have flowed before, and we say so when another pair is likelier.',
    },
    {
      heading: 'What the model cannot see',
      text: 'It cannot tell when the reported figures are wrong, though it sets aside a booth’s two-candidate count if that cannot be right. It does not foresee recounts or court rulings. The share counted rests on an estimate of turnout. Editors can pause the forecast; the votes then keep updating.',
    },
  ],
  en: [
    {
      heading: 'Where a chance comes from',
      text: 'A model starts from the ballots counted so far and plays out the rest of the election thousands of times. Each time it adds a plausible set of uncounted ballots and runs the rounds. A candidate’s chance is the share of those elections that they win. It is not a share of the vote: a candidate at 75% loses one time in four.',
    },
    {
      heading: 'Why early votes can mislead',
      text: 'The first ballots counted are not a random sample. Neighborhoods differ, and so do mail and in-person voters. The model judges what is still out from the most similar places that have reported. Where the newsroom has supplied an earlier election’s results, it uses those too, but only as far as they match the votes coming in.',
    },
    {
      heading: 'Ballots counted late',
      text: 'Late ballots often lean differently from early ones, and the model allows for that. It does not take election night’s swings for a trend. In the days after, or once about four-fifths of the vote is in, it expects the remaining ballots to look more like the latest batches.',
    },
    {
      heading: 'When we don’t know voters’ later choices',
      text: 'Many election offices publish only first choices on election night. We then estimate where ballots would move, and say so beside the chances. The estimate draws on past elections, on which candidates do well in the same places, on their parties, and on any endorsements or figures that the newsroom has entered. A close race can stay open until the rankings are released.',
    },
    {
      heading: 'The expected vote',
      text: 'Nobody knows exactly how many ballots there are until all are counted. The share counted rests on an estimate, and can fall when that estimate is revised.',
    },
    {
      heading: 'What the model cannot see',
      text: 'It cannot tell when the reported figures are wrong, or when the estimate of turnout is far off, and it does not foresee recounts or court rulings. It was tested on past ranked-choice elections, replayed in simulated orders, and on real counts as they were released, nearly all from one county in one election. Editors can pause the forecast; the votes then keep updating.',
    },
  ],
  es: [
    {
      heading: 'De dónde sale una probabilidad',
      text: 'Un modelo parte de las boletas contadas y simula el resto de la elección miles de veces. Cada vez añade un conjunto verosímil de boletas sin contar y realiza las rondas. La probabilidad de una candidatura es la proporción de esas elecciones que gana. No es un porcentaje de votos: quien tiene un 75% pierde una de cada cuatro veces.',
    },
    {
      heading: 'Por qué los primeros votos pueden engañar',
      text: 'Las primeras boletas contadas no son una muestra al azar. Los barrios difieren entre sí, igual que quienes votan por correo y en persona. El modelo estima lo que falta a partir de los lugares más parecidos que ya reportaron. Si la redacción aportó los resultados de una elección anterior, también los usa, pero solo en la medida en que coinciden con los votos que van llegando.',
    },
    {
      heading: 'Las boletas que se cuentan al final',
      text: 'Las últimas boletas suelen inclinarse de otro modo que las primeras, y el modelo lo tiene en cuenta. No toma los vaivenes de la noche electoral por una tendencia. En los días siguientes, o con unas cuatro quintas partes del voto contadas, prevé que las boletas que faltan se parezcan más a las de las últimas actualizaciones.',
    },
    {
      heading: 'Cuando no conocemos las siguientes opciones',
      text: 'Muchas oficinas electorales solo publican las primeras opciones la noche de la elección. Entonces estimamos adónde irían las boletas, y lo indicamos junto a las probabilidades. La estimación se basa en elecciones pasadas, en qué candidaturas son fuertes en los mismos lugares, en sus partidos y en los respaldos o datos que aporte la redacción. Una contienda reñida puede seguir abierta hasta que se publiquen las preferencias.',
    },
    {
      heading: 'El voto previsto',
      text: 'Nadie sabe con exactitud cuántas boletas hay hasta que se cuentan todas. El porcentaje contado se basa en una estimación y puede bajar cuando esta se corrige.',
    },
    {
      heading: 'Lo que el modelo no puede ver',
      text: 'No detecta si las cifras reportadas son erróneas ni si la estimación de participación está muy desviada, y no prevé recuentos ni fallos judiciales. Se probó con elecciones pasadas por orden de preferencia, repetidas en órdenes simulados, y con conteos reales tal como se publicaron, casi todos de un mismo condado y una misma elección. La redacción puede pausar el pronóstico; los votos se siguen actualizando.',
    },
  ],
};
