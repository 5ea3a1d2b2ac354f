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
  'i|ind|indep|independent|n|np|non|nop|npa|npp|naf|nav|none|no|n/?a|no affiliation|not affiliated|' +
    'non ?(partisan|affiliated).*|u|un|una|uaf|und|unk|unaffiliated|undeclared|unenrolled|unknown|' +
    '(unaffiliated|independent) candidate|no (political|preference|designation|label)( affiliation)?|' +
    'no political affiliation|(not|none) (stated|given|listed|specified|applicable|designated)|unspecified|null|' +
    'states no|decline to state|dts|o|oth|other|w|wi|wri|write ?in|pet|petition(ing candidate)?|by petition',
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
    ['socialist', 'left', 'dsa|(democratic )?socialists?( .*)?'],
    ['conservative', 'right', 'conservatives?'],
    ['constitution', 'right', 'cst|(ak )?constitution'],
    ['labor', 'left', 'alp|a l p|(country )?labou?r'],
    ['liberal', 'right', 'lnp|(nt )?clp|(country )?liberals?|liberal national( of queensland)?'],
    ['national', 'right', 'nat|nationals?'],
    ['one nation', 'right', "(pauline hanson's )?one nation( wa)?"],
    ['family first', 'right', 'ffp|family first'],
    ['christian', 'right', 'cdp( christian)?|christians|christian democratic'],
    ['united australia', 'right', 'uap|united australia'],
  ] as const
).map(([key, side, spellings]) => ({ key, side, spellings: whole(spellings) }));

function whole(pattern: string): RegExp {
  return new RegExp(`^(${pattern})$`);
}

/** The party that a label names. Nonpartisan, undeclared, independent and their like name none. */
export function partyOf(label = ''): Party | undefined {
  const first = label.replace(/^\s*\((.*)\)\s*$/, '$1').replace(AFTER_FIRST, '');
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

/** The party in a heading such as `Ann Lee (DEM)`. Brackets hold much else, so only a party with a side is believed. */
export function bracketedParty(heading: string): string | undefined {
  const label = /\(([^()]+)\)$/.exec(heading)?.[1];
  return partyOf(label)?.side && label;
}
