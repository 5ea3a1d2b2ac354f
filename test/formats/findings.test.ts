import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, it } from 'vitest';
import { placeName } from '../../src/election/count.ts';
import { tabulate } from '../../src/election/tabulate.ts';
import { forecast } from '../../src/forecast/forecast.ts';
import { importFiles } from '../../src/formats/import-files.ts';
import { fileOfBytes } from '../../src/formats/source.ts';
import { countCsv } from '../../src/formats/write.ts';
import { outstandingUnit } from '../../src/replay/part-of-unit.ts';
import { hasSharedData, sharedPath } from '../shared-data.ts';
import { workbookOf } from './workbook.ts';

const sample = (name) => readFileSync(`test/formats/faults/${name}.csv`, 'utf8');

async function read(contents, options = {}) {
  const files = [contents].flat().map((content, at) => fileOfBytes(`${'abc'[at]}.csv`, Buffer.from(content)));
  const result = await importFiles(files, options);
  if (result.status !== 'imported') return result;
  const grave = result.report.findings.filter(({ grave }) => grave);
  return {
    ...result,
    grave,
    kinds: grave.map(({ kind }) => kind),
    votes: tabulate(result.input).rounds[0].tally,
  };
}

const wide = (...rows) => ['Precinct,Ann,Bo', ...rows].join('\n');
const long = (...rows) => ['Precinct,Candidate,Party,Votes', ...rows].join('\n');
const PILES = 'Precinct,Rank 1,Rank 2,Count\nP1,Ann,Bo,30\nP1,Bo,Ann,20\nP2,Bo,Ann,7\n';

describe('a grave finding comes with the likeliest count', () => {
  it.each([
    ['repeated-rows', sample('repeated-rows'), 150, 160],
    ['repeated-rows', sample('repeated-rows').replace('P1,Gov,Ann', 'P1,Gov.,Ann'), 150, 160],
    ['repeated-rows', wide('001,100,90', '002,50,70', '1,100,90'), 150, 160],
    ['repeated-rows', wide('North,100,90', 'South,50,70', 'NORTH,110,95'), 160, 165],
    ['repeated-rows', wide('North,100,90', 'South,50,70', 'North,10,5', 'Total,160,165'), 160, 165],
    ['repeated-rows', wide('N,100,90', 'N,10,20', 'S,50,70', 'S,30,10'), 190, 190],
    ['repeated-rows', `${PILES}p01,Ann,Bo,30\np01,Bo,Ann,20`, 30, 27],
    ['repeated-rows', 'Cast Vote Record,Rank 1,Rank 2\n1,Ann,Bo\n2,Ann,Bo\n3,Bo,Ann\n2,Ann,Bo', 2, 1],
    ['overlapping-places', sample('rows-exceed-total'), 400, 500],
    [
      'overlapping-places',
      wide('Elm,300,100', 'Elm Ward 1,170,60', 'Elm Ward 2,130,40', 'Oak,100,400'),
      400,
      500,
    ],
    ['overlapping-places', wide('Elm,320,130', 'Elm Ward 1,170,60', 'Elm Ward 2,130,40'), 320, 130],
    [
      'overlapping-places',
      wide('Mill,17,60', 'Dock,13,40', 'East,30,100', 'Hill,5,9', 'Farm,6,8', 'West,11,17', 'Total,41,117'),
      41,
      117,
    ],
    ['overlapping-places', wide('P1,100,90', 'P2,50,70', 'P3,0,0', 'Elk County,150,160'), 150, 160],
    ['overlapping-places', 'County,Precinct,Ann,Bo\nK,,30,70\nK,1,10,30\nK,2,20,40\nL,1,8,9', 38, 79],
    ['overlapping-places', 'Precinct,Method,Ann,Bo\nP1,,30,70\nP1,Mail,10,30\nP1,Early,20,40', 30, 70],
    ['unplaced-votes', long('P1,Ann,,100', ',Bo,,90', 'P2,Ann,,50', ',Bo,,70'), 150, 160],
    ['unplaced-votes', wide('P1,100,90', 'P2,50,70', ',20,10'), 170, 170],
    ['unplaced-votes', wide('P1,100,90', 'P2,50,70', ',149,158'), 150, 160],
    ['unplaced-votes', [wide('P1,100,90'), 'Candidate,Votes\nAnn,20\nBo,10'], 120, 100],
    ['total-differs', wide('P1,100,90', 'P2,50,70', 'Total,160,150'), 150, 160],
    ['total-differs', long('P1,Ann,,100', 'P1,Bo,,90', 'P1,Total Votes,,250'), 100, 90],
    ['total-differs', `${PILES}Total,,,90`, 30, 27],
    ['same-ballots', [PILES, PILES.replaceAll(',', ';').replaceAll('P1', 'p-01')], 30, 27],
    ['same-ballots', [wide('001,100,90'), wide('1,100,90', '2,50,70')], 150, 160],
    ['same-ballots', [wide('P1,100,90', 'P2,50,70'), 'Candidate,Votes\nAnn,150\nBo,160'], 150, 160],
    ['damaged', `Rank 1,Rank 2\n${'Ann,Bo\n'.repeat(30)}Bo`, 30, 1],
    ['names', 'Rank 1,Rank 2\nAnn,Bo\nBo,Ann/Bo', 1, 1],
  ])('%s: %j', async (kind, content, ann, bo) => {
    const { kinds, votes, grave } = await read(content);
    expect([...new Set(kinds)]).toEqual([kind]);
    expect(votes).toMatchObject({ ann, bo });
    expect(grave[0].message).toMatch(/^[ab]\.csv/);
  });

  it("counts a repeated place's write-ins once, and accounts for the rest", async () => {
    const rows = ['P1,Ann,,100', 'P1,Write-in,,2', 'P1,Write-in,,3'];
    expect((await read(long(...rows, ...rows))).report).toMatchObject({
      read: 210,
      counted: 105,
      setAside: [{ reason: 'in repeated rows', ballots: 105 }],
    });
  });

  it('gives both sums and the direction', async () => {
    const message = async (content, options?) => (await read(content, options)).grave[0].message;
    expect(await message(sample('rows-exceed-total'))).toContain(
      '1,300, which is 400 more than the total of 900',
    );
    expect(await message(wide('P1,100,90', 'Total,90,90'))).toContain(
      '190, which is 10 more than the total of 180',
    );
    expect(await message(wide('P1,100,90', 'Total,120,90'))).toContain(
      '190, which is 20 fewer than the total of 210',
    );
    const mapping = { format: 'mapping/1', layout: 'wide', precinct: 'Precinct', candidates: ['Ann', 'Bo'] };
    expect(await message('Precinct,Ann,Bo,Total\nP1,10,20,30\nP2,10,20,25', { mapping })).toBe(
      `a.csv: row 3, "Total": the candidates' votes add up to 30, which is 5 more than the total of 25`,
    );
  });
});

describe('nothing is grave in', () => {
  it.each([
    [
      'write-ins and blanks',
      long('P1,Ann,,9', 'P1,Write-in,,2', 'P1,Write-in,,2', 'P1,Blank,,1', 'P1,Overvotes,,1'),
      9,
    ],
    ['party lines', long('P1,Ann,DEM,9', 'P1,Ann,WF,9', 'P1,Bo,REP,7', 'P1,Total Votes,,25'), 18],
    ['tabulators', 'Precinct,Tabulator,Ann,Bo\nP1,A,10,20\nP1,B,10,20', 20],
    ['a place listed empty first', wide('P1,0,0', 'P1,10,20'), 10],
    ['towns with like names', wide('Elm,300,100', 'Elm Grove,170,60', 'Elm Falls,30,90'), 500],
    [
      'subtotals',
      wide('A1,10,20', 'A2,11,22', 'Subtotal,21,42', 'B1,15,16', 'Subtotal,15,16', 'Total,36,58'),
      36,
    ],
    ['totals above', 'County,Precinct,Ann,Bo\nK,Total,30,70\nK,1,10,30\nK,2,20,40\nL,Total,8,9\nL,1,8,9', 38],
    ['an empty cumulative row', wide('P1,10,20', 'Cumulative,0,0', 'Total,10,20'), 10],
    ['an unlabelled total', wide('P1,10,20', 'P2,11,22', ',21,42'), 21],
    ['mail without a precinct', 'Precinct,Method,Ann,Bo\nP1,Polls,10,30\nP2,Polls,20,40\n,Mail,90,80', 120],
    ['ballots marked alike', 'Ballot ID,Rank 1,Rank 2\n7,Ann,Bo\n7,Ann,Bo\n7,Ann,Bo\n7,Bo,Ann\n7,Bo,Ann', 3],
    ['two files of one size', [PILES, PILES.replace('30', '10').replace('20', '40')], 40],
    [
      'two counties with a precinct 1',
      ['K', 'L'].map((county) => `County,Precinct,Ann,Bo\n${county},1,10,30`),
      20,
    ],
  ])('%s', async (_, content, ann) => {
    expect(await read(content)).toMatchObject({ kinds: [], votes: { ann } });
  });

  it.skipIf(!hasSharedData)("a night of Minneapolis's wards", { timeout: 60_000 }, async () => {
    const folder = sharedPath('nights', 'minneapolis-wards');
    for (const name of readdirSync(folder).filter((name) => name !== 'turnout.csv')) {
      const content = readFileSync(`${folder}/${name}`, 'utf8');
      for (const { name: contest } of (await read(content)).contests ?? [{}])
        expect((await read(content, { contest })).kinds, name).toEqual([]);
    }
  });
});

describe('a finding', () => {
  it('belongs to its contest', async () => {
    const text = 'Precinct,Office,Candidate,Votes\nP1,Ward 1,Ann,5\nP1,Ward 10,Cy,7\nP1,Ward 10,Cy,7';
    const book = workbookOf({
      'Ward 1': [
        ['Precinct', 'Ann', 'Bo'],
        ['P1', 10, 20],
      ],
      'Ward 10': [
        ['Precinct', 'Cy', 'Di'],
        ['P1', 10, 20],
        ['P1', 10, 20],
      ],
    });
    for (const content of [text, book]) {
      expect((await read(content, { contest: 'Ward 1' })).kinds).toEqual([]);
      expect((await read(content, { contest: 'Ward 10' })).kinds).toEqual(['repeated-rows']);
    }
  });

  it('keeps its subject in a later file, where a new fault has another', async () => {
    const subjects = async (...rows) => (await read(wide(...rows))).grave.map(({ subject }) => subject);
    const [first] = await subjects('P1,10,20', 'P1,10,20');
    const later = await subjects('P0,5,9', 'p-01,40,50', 'P2,7,8', 'P1,40,50', 'P2,7,8');
    expect(later.map((subject) => subject === first)).toEqual([true, false]);
    const slip = await subjects('P1,10,20', 'Total,12,20');
    expect(await subjects('P1,10,20', 'P2,30,40', 'Total,42,60')).toEqual(slip);
    expect(await subjects('P1,10,20', 'Total,412,320')).not.toEqual(slip);
  });

  it('is never lost among many, if it is grave', async () => {
    const rows = Array.from({ length: 80 }, (_, at) => `P${at},${100 + at},90`);
    const { grave, report } = await read(wide(...rows, ...rows));
    expect([grave.length, report.notes.length]).toEqual([80, 80]);
  });
});

describe("the race's own names", () => {
  const WARD = sample('candidate-named-ward');

  it.each(['Ward', 'Booth', 'Parish', 'Box', 'Lead'])(
    'make %s a candidate, who is otherwise asked about',
    async (name) => {
      const content = WARD.replace('Ward', name);
      const votes = { lee: 610, ray: 440, [name.toLowerCase()]: 1420 };
      for (const last of [name, `Tom ${name}`, `${name.toUpperCase()}, Tom`]) {
        expect((await read(content, { evidence: { candidates: ['Ann Lee', 'Ray', last] } })).votes).toEqual(
          votes,
        );
      }
      const swapped = content.replace(/^(\w+),(\w+,\w+),(\w+)/gm, '$1,$3,$2');
      for (const text of [content, swapped])
        expect((await read(text)).question.why).toContain(`"${name}" may be`);
    },
  );

  it.each([
    ['Ward,Precinct,Lee,Tom Ward\n1,A,10,20\n2,A,30,40', 'tom-ward'],
    ['Ward,Precinct,Lee,Ward\n1,A,10,20\n2,A,30,40', 'ward'],
    ['Ward,Precinct,Candidate,Votes\n1,A,Lee,40\n2,A,Ward,60', 'ward'],
  ])('leave a column of wards alone: %j', async (content, id) => {
    const { votes, input } = await read(content, { evidence: { candidates: ['Lee', 'Tom Ward'] } });
    expect([votes, input.units.map(placeName)]).toEqual([{ lee: 40, [id]: 60 }, ['1, A', '2, A']]);
  });

  it('keep a candidate whose name sounds like a statistic', async () => {
    const { votes } = await read(long('P1,Ann,,9', 'P1,Lead,,12'), {
      evidence: { candidates: ['Ann', 'Jo Lead'] },
    });
    expect(votes).toEqual({ ann: 9, lead: 12 });
  });

  it('find the precinct, whatever its heading', async () => {
    const evidence = { places: ['NORTH', 'South'] };
    const { input, kinds } = await read('Site,Candidate,Votes\nNorth,Ann,10\nSouth,Ann,10', { evidence });
    expect([input.units.map(placeName), kinds]).toEqual([['North', 'South'], []]);
  });

  it("settle that a small precinct's numbers are votes", async () => {
    const content = 'Precinct,Ann,Bo,Cy\n1,2,1,3\n2,0,0,0';
    expect((await read(content)).status).toBe('confirm-mapping');
    expect((await read(content, { evidence: { places: ['001', '002', '003'] } })).votes).toEqual({
      ann: 2,
      bo: 1,
      cy: 3,
    });
  });
});

describe('an area', () => {
  it.each([
    ['County,Ward,Precinct,Ann,Bo\nElk,W2,P1,10,20', 'Elk, W2, P1'],
    ['Ward,County,Precinct,Ann,Bo\nW2,Elk,P1,10,20', 'W2, Elk, P1'],
    ['County,Ward,Precinct,Rank 1,Rank 2\nElk,W2,P1,Ann,Bo', 'Elk, W2, P1'],
  ])('stands beside the precinct in %j', async (content, id) => {
    expect((await read(content)).input.units).toMatchObject([{ id, precinct: 'P1', area: 'Elk, W2' }]);
  });

  it('gives the forecast and the CSV that a longer name would', async () => {
    const rows = [1, 2, 3].flatMap((ward) =>
      [1, 2, 3].map((at) => `${ward},${at},${90 + 9 * ward},${100 + 5 * at}`),
    );
    const { input } = await read(['Ward,Precinct,Ann,Bo', ...rows].join('\n'));
    const parted = {
      ...input,
      units: input.units.map((unit, at) => (at % 2 ? outstandingUnit(unit) : unit)),
    };
    const joined = {
      ...parted,
      units: parted.units.map(({ area: _, ...unit }) => ({ ...unit, precinct: unit.id })),
    };
    expect(forecast(parted, {})).toEqual(forecast(joined, {}));
    expect(countCsv(parted)).toBe(countCsv(joined));
  });
});

describe('units’ times', () => {
  const dated = (...days) =>
    JSON.stringify({
      format: 'count/1',
      candidates: [{ id: 'A' }, { id: 'B' }],
      units: days.map((day, n) => ({
        id: `p${n}`,
        rankings: { A: 9 + n, B: 5 },
        reportedAt: `${day}T20:00:00Z`,
      })),
    });
  const findingsOf = async (text, options = {}) =>
    (await importFiles([fileOfBytes('a.json', Buffer.from(text))], options)).report.findings.filter(
      ({ kind }) => kind === 'stray-time',
    );

  it.each(['2042', '2014', '2025', '2023'])(
    'name the unit that is dated %s among those of 2024',
    async (year) => {
      for (const options of [{}, { rules: { batchElimination: true } }]) {
        expect(await findingsOf(dated(`${year}-11-06`, '2024-11-05', '2024-11-20'), options)).toEqual([
          {
            kind: 'stray-time',
            grave: false,
            message: `a.json: unit "p0" is dated ${year}-11-06T20:00:00Z, over six months from the other units, such as 2024-11-05T20:00:00Z. The times put the count in order, so check the year.`,
          },
        ]);
      }
    },
  );

  it('may run over months, and into a new year', async () => {
    expect(await findingsOf(dated('2024-11-05', '2024-11-06', '2024-12-03', '2025-02-10'))).toEqual([]);
  });
});
