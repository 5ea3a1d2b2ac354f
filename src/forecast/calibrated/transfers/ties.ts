import { positionsById } from '../../../election/candidate.ts';
import type { Count } from '../../../election/count.ts';
import { requestsOf } from '../../../election/endorsement.ts';
import { familiesOf, type Family, type Party, partyOf } from '../../../election/party.ts';

/** How one candidate's party stands to another's. `none`: the same side, or no side or party is known. */
export type PartyTie = 'same-party' | 'other-side' | 'none';

/** What is known beforehand of each pair of candidates, by the position of the one going out and then the other. */
export interface Ties {
  readonly party: readonly (readonly PartyTie[])[];
  /** 1 where the first asked their voters to rank the second, -1 where they asked them not to, and else 0. */
  readonly asked: readonly (readonly number[])[];
  /** Every ballot ranks them all, so none exhausts. */
  readonly allRanked: boolean;
  /** Where they all do, and a major party stands: then the flows between families are known. */
  readonly families?: readonly Family[];
}

export function tiesOf({
  candidates,
  endorsements = [],
  rules,
}: Pick<Count, 'candidates' | 'endorsements' | 'rules'>): Ties {
  const parties = candidates.map(({ party }) => partyOf(party));
  const positions = positionsById(candidates);
  const asked = candidates.map(() => candidates.map(() => 0));
  for (const { from, to, against } of endorsements.flatMap(requestsOf)) {
    const [asking, named] = [positions.get(from), positions.get(to)];
    if (asking !== undefined && named !== undefined) asked[asking]![named] = against ? -1 : 1;
  }
  const families = rules?.fullPreferential ? familiesOf({ candidates, rules }) : [];
  return {
    ...(families.some((family) => family.startsWith('major')) && { families }),
    party: parties.map((own) => parties.map((other) => partyTie(own, other))),
    asked,
    allRanked: rules?.fullPreferential ?? false,
  };
}

function partyTie(own: Party | undefined, other: Party | undefined): PartyTie {
  if (!own || !other) return 'none';
  if (own.key === other.key) return 'same-party';
  return own.side && other.side && own.side !== other.side ? 'other-side' : 'none';
}

/** Whether party tells apart those to whom a candidate's ballots may go. In a primary it does not. */
export function partyMatters(
  { party, families }: Ties,
  from: number,
  continuing: readonly number[],
): boolean {
  return new Set(continuing.map((to) => families?.[to] ?? party[from]![to])).size > 1;
}
