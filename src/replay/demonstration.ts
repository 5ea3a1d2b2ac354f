import type { Count } from '../election/count.ts';
import { seededRandom } from '../election/random.ts';
import { type Contender, type RaceDesign, simulateRace } from './simulate.ts';

const DEMONSTRATION_SEED = 2026;

function contenders(
  ...rows: readonly (readonly [name: string, stance: number, appeal: number])[]
): Contender[] {
  return rows.map(([name, stance, appeal]) => ({
    id: name.split(' ')[1]!.toLowerCase(),
    name,
    stance,
    appeal,
  }));
}

/** A made-up town. In the mayor's race one candidate has a flank to himself, leads, and is overtaken. */
const RACES: readonly RaceDesign[] = [
  {
    id: 'demo-mayor',
    contest: 'Mayor of Port Sample',
    precincts: 24,
    ballotsPerPrecinct: 620,
    contenders: contenders(
      ['Ada Alder', -0.55, 0.1],
      ['Bruno Birch', 0.85, 0.02],
      ['Carmen Cedar', -0.9, -0.05],
      ['Dev Dogwood', 0.05, -0.95],
    ),
  },
  {
    id: 'demo-council-1',
    contest: 'Port Sample Council, Ward 1',
    precincts: 12,
    ballotsPerPrecinct: 380,
    contenders: contenders(['Elif Elm', -0.9, 0.1], ['Felix Fir', 0, -0.18], ['Gita Ginkgo', 0.9, 0.1]),
  },
  {
    id: 'demo-council-2',
    contest: 'Port Sample Council, Ward 2',
    precincts: 16,
    ballotsPerPrecinct: 420,
    contenders: contenders(
      ['Hana Hazel', -0.6, 0.5],
      ['Ivan Ironwood', 0.7, 0.45],
      ['Jo Juniper', 0.1, 0.2],
      ['Kofi Kapok', -1.2, -0.1],
      ['Lena Larch', 1.2, -0.3],
      ['Mateo Maple', -0.2, -0.7],
      ['Noor Nutmeg', 0.4, -1.1],
      ['Otto Oak', -0.9, -1.6],
    ),
  },
  {
    id: 'demo-auditor',
    contest: 'Port Sample Auditor',
    precincts: 24,
    ballotsPerPrecinct: 520,
    contenders: contenders(['Priya Pine', -0.1, 0.7], ['Quinn Quince', 0.9, 0], ['Rosa Rowan', -1, -0.5]),
  },
  {
    id: 'demo-school-board',
    contest: 'Port Sample School Board',
    precincts: 18,
    ballotsPerPrecinct: 400,
    contenders: contenders(
      ['Sam Spruce', -0.7, 0.3],
      ['Tess Tamarack', 0.6, 0.3],
      ['Uma Upas', 0, -0.1],
      ['Vik Viburnum', 1.1, -0.5],
      ['Wen Willow', -1.1, -0.6],
    ),
  },
];

/** The races of the demonstration, for whoever needs only one of them. */
export const DEMONSTRATION_RACES = RACES.map((design, index) => ({
  id: design.id,
  simulate: (seed = DEMONSTRATION_SEED): Count =>
    simulateRace(design, seededRandom(seed * RACES.length + index)),
}));

/** The simulated election that the product opens with. The first race is the comeback. */
export function demonstration(seed: number = DEMONSTRATION_SEED): Count[] {
  return DEMONSTRATION_RACES.map(({ simulate }) => simulate(seed));
}
