import type { Count } from './count.ts';
import type { Dialect } from './presets.ts';
import { plainText } from './spelling.ts';

/** A party, whatever its spelling. It has a side only where its voters' later choices lean clearly one way. */
export interface Party {
  readonly key: string;
  readonly side?: 'left' | 'right';
}

/** What offices print around a party's name: `Registered Democrat`, `Prefers Green Party`, `The Greens (WA)`. */
const FRAME = /\b(registered|prefers|party preference|preference|party|nominee|the|australian)\b|:/g;
/** A candidate on several parties' lines, as in `Democratic/Working Families`, belongs to the first. */
const AFTER_FIRST = /(?<=\S{2}) *[/;(].*/;

const NO_PARTY = whole(
  'i|ind|indep|independents?|n|np|non|nop|npa|npp|naf|nav|none|no|n/?a|no affiliation|not affiliated|' +
    'non ?(partisan|affiliated).*|u|un|una|uaf|und|unk|unaffiliated|undeclared|unenrolled|unknown|' +
    '(unaffiliated|independent) candidate|no (political|preference|designation|label)( affiliation)?|' +
    'no political affiliation|(not|none) (stated|given|listed|specified|applicable|designated)|unspecified|null|' +
    'states no|decline to state|dts|o|oth|others?|w|wi|wri|write ?in|pet|petition(ing candidate)?|by petition',
);

/** `LIB` and `LP` are Libertarian in one country and Liberal in another, so they get no side. */
const PARTIES: readonly (Party & { readonly spellings: RegExp })[] = (
  [
    ['democratic', 'left', 'd|dem|democrats?|democratic|dfl|d f l|democratic (farmer labor|npl)|dnl'],
    ['republican', 'right', 'r|rep|gop|g o p|republicans?'],
    ['green', 'left', 'g|gp|gr|gre|grn|(queensland |act )?greens?|green (independent|rainbow)|pacific green'],
    ['libertarian', undefined, 'l|lp|lib|lbt|libertarian'],
    ['working families', 'left', 'wf|wfp|wor|working families'],
    ['progressive', 'left', 'prog|progressives?'],
    ['socialist', 'left', 'dsa|(democratic |victorian )?socialists?( .*)?'],
    ['conservative', 'right', 'conservatives?'],
    ['constitution', 'right', 'cst|(ak )?constitution'],
    ['labor', 'left', 'alp|a l p|(country )?labou?r'],
    ['liberal', 'right', 'lnp|(nt )?clp|(country )?liberals?|liberal national( of queensland)?'],
    ['national', 'right', 'nat|nationals?'],
    ['one nation', 'right', "phon|(pauline hanson's )?one nation( wa)?"],
    ['family first', 'right', 'ffp|family first'],
    ['christian', 'right', 'cdp( christian)?|christians|christian democratic'],
    ['united australia', 'right', 'uapp?|united australia'],
    ['liberal democrats', 'right', 'ldp|liberal democrat(s|ic)'],
    ['conservative national', 'right', "facn|fraser anning's conservative national"],
    ['katter', undefined, "kap|katter's"],
    ['shooters', 'right', 'asp|shooters.*'],
    ['animal justice', 'left', 'ajp|animal justice'],
    ['reason', 'left', 'asxp|sex|reason( australia)?'],
    ['science', 'left', 'science'],
  ] as const
).map(([key, side, spellings]) => ({ key, side, spellings: whole(spellings) }));

function whole(pattern: string): RegExp {
  return new RegExp(`^(${pattern})$`);
}

/** What some labels mean in Australia. Its Democrats have nothing to do with the American party. */
const AUSTRALIAN = (
  [
    ['liberal', 'right', 'lp|lib|lnq|liberal party of australia.*'],
    ['national', 'right', 'np|nats|national party of australia.*'],
    ['green', 'left', 'gvic'],
    ['one nation', 'right', 'on'],
    ['australian democrats', 'left', 'dem|(australian )?democrats'],
  ] as const
).map(([key, side, spellings]) => ({ key, side, spellings: whole(spellings) }));

/** A label without its brackets, its branch, or the other parties whose lines a candidate is on. */
export const firstLine = (label: string): string =>
  label.replace(/^\s*\((.*)\)\s*$/, '$1').replace(AFTER_FIRST, '');

/** The party that a label names. Nonpartisan, undeclared, independent and their like name none. */
export function partyOf(label = '', dialect?: Dialect): Party | undefined {
  const first = firstLine(label);
  const local = dialect && AUSTRALIAN.find(({ spellings }) => spellings.test(plainText(first)));
  if (local) return { key: local.key, side: local.side };
  // A comma or a hyphen may join two parties, or the words of one.
  const party = partyNamed(first);
  const lead = partyNamed(first.split(/[,+-]/)[0]!);
  const isJoined = party && !party.side && lead?.side && partyNamed(first.split(/[,+-]/)[1] ?? '')?.side;
  return isJoined ? lead : party;
}

function partyNamed(label: string): Party | undefined {
  const name = plainText(plainText(label).replace(FRAME, ' '));
  if (name === '' || NO_PARTY.test(name)) return undefined;
  const { key = name, side } = PARTIES.find(({ spellings }) => spellings.test(name)) ?? {};
  return { key, ...(side && { side }) };
}

export const FAMILIES = [
  'major-left',
  'major-right',
  'green',
  'minor-left',
  'minor-right',
  'minor',
  'independent',
] as const;

/** Parties whose votes swing and transfer alike. */
export type Family = (typeof FAMILIES)[number];

const MAJOR = new Set(['democratic', 'republican', 'labor', 'liberal', 'national']);

export function familiesOf({ candidates, rules }: Pick<Count, 'candidates' | 'rules'>): Family[] {
  return candidates.map(({ party: label = '' }): Family => {
    const party = partyOf(label, rules?.fullPreferential ? 'en-AU' : undefined);
    if (!party) return 'independent';
    if (party.key === 'green') return 'green';
    return party.side ? `${MAJOR.has(party.key) ? 'major' : 'minor'}-${party.side}` : 'minor';
  });
}

/** Of a family, or of a name that begins with one. */
export const isMajor = (family: string): boolean => /^major-(left|right)\b/.test(family);

/** 1 for the right, -1 for the left, and else 0. */
export function sideOf(family: Family): number {
  if (family.endsWith('right')) return 1;
  return family.endsWith('left') || family === 'green' ? -1 : 0;
}

/** The party in a heading such as `Ann Lee (DEM)`. Brackets hold much else, so only a party with a side is believed. */
export function bracketedParty(heading: string): string | undefined {
  const label = /\(([^()]+)\)$/.exec(heading)?.[1];
  return partyOf(label)?.side && label;
}
