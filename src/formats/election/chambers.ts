import * as z from 'zod/mini';
import { absentParties, type ContestedRace } from '../../election/chamber-parties.ts';
import {
  type Bloc,
  type ChamberSetup,
  checkBlocs,
  racesIn,
  sharedDialect,
  sizeOf,
} from '../../election/chamber.ts';
import { InputError } from '../../election/input-error.ts';
import { at, conform, isObject, nonEmptyText, optional, quote } from '../schema.ts';
import { checkFields, readId } from './race-setup.ts';

const MOST_SEATS = 10_000;

type Races = readonly ContestedRace[];

const seats = z
  .number()
  .check(
    z.refine(
      (n) => Number.isInteger(n) && n >= 0 && n <= MOST_SEATS,
      `must be a whole number from 0 to ${MOST_SEATS}`,
    ),
  );

const blocSchema = z.object({
  name: nonEmptyText,
  parties: z.array(nonEmptyText),
  color: optional(z.string().check(z.regex(/^#[0-9a-f]{6}$/i, 'must be a colour such as "#1f6fb2"'))),
});

const schema = z.object({
  id: z.optional(z.unknown()),
  title: nonEmptyText,
  races: optional(
    z.union([z.literal('all'), z.array(nonEmptyText)], `must be "all" or a list of races' ids`),
  ),
  blocs: optional(z.array(z.unknown())),
  notUp: optional(z.record(z.string(), seats)),
  majority: optional(seats),
});

/** The `chambers` of election.json, checked against its races. */
export function readChambers(entries: readonly unknown[], races: Races): ChamberSetup[] {
  const ids = new Set<string>();
  return entries.map((entry, position) =>
    at(`chamber ${isObject(entry) && entry.id ? quote(entry.id) : `number ${position + 1}`}`, () => {
      const chamber = readChamber(entry, races);
      // Some file systems do not tell capitals from small letters.
      if (ids.has(chamber.id.toLowerCase())) throw new InputError('another chamber has this id');
      ids.add(chamber.id.toLowerCase());
      return chamber;
    }),
  );
}

export function readChamber(json: unknown, all: Races): ChamberSetup {
  const { id, title, races = 'all', blocs: entries = [], notUp = {}, majority } = conform(schema, json);
  checkFields(json as object, Object.keys(schema.shape));
  const blocs = entries.map((entry, position) => at(`bloc ${position + 1}`, () => readBloc(entry)));
  const chamber = {
    id: readId(id),
    title: title.trim(),
    races,
    ...(blocs.length > 0 && { blocs }),
    ...(Object.keys(notUp).length > 0 && { notUp }),
    ...(majority !== undefined && { majority }),
  };
  const ids = racesIn(chamber, all);
  if (races !== 'all' && ids.length === 0) throw new InputError('races lists no race');
  for (const [position, race] of ids.entries()) {
    if (!all.some((each) => each.id === race))
      throw new InputError(`races: no race has the id ${quote(race)}`);
    if (ids.indexOf(race) < position) throw new InputError(`races: ${quote(race)} is listed twice`);
  }
  checkBlocs(blocs, sharedDialect(all.filter((race) => ids.includes(race.id))));
  const slip = absentParties(chamber, all).find(({ isSlip }) => isSlip);
  if (slip) throw new InputError(slip.message);
  // A chamber of all the races may be set up before any of them is.
  if (ids.length > 0) sizeOf(chamber, ids.length);
  return chamber;
}

function readBloc(json: unknown): Bloc {
  const { name, parties, color } = conform(blocSchema, json);
  checkFields(json as object, Object.keys(blocSchema.shape));
  return { name: name.trim(), parties, ...(color && { color }) };
}
