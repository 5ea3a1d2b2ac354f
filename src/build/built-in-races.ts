import { demonstration } from '../replay/demonstration.ts';
import { PAPER_EXAMPLES } from '../replay/paper-examples.ts';
import { type Listing, listingOf } from '../worker/listing.ts';

/** The races that need no server. They are listed by the build, since a page would have to simulate them all. */
export function builtInRaces(): Listing[] {
  return [
    ...demonstration().map((count) =>
      listingOf({ kind: 'demonstration', id: count.id }, count.contest, count),
    ),
    ...PAPER_EXAMPLES.map(({ id, title, input }) => listingOf({ kind: 'paper', id }, title, input)),
  ];
}
