import type { Candidate } from '../election/candidate.ts';
import type { Dialect } from '../election/presets.ts';
import { GIVEN_NAMES, GIVEN_OR_SURNAMES } from './given-names.ts';

const SUFFIX = /^(jr|sr|ii|iii|iv|md|phd|esq)\.?$/i;
const PARTICLE = /^(de|del|della|la|las|los|le|van|von|der|den|di|da|dos|du|st\.?|bin|al|el)$/i;
/** The particles that are written small before a surname. `Van`, `Di` and `Le` mostly are not. */
const SMALL_WORDS =
  /(?<=^| )(De (La|Las|Los)|Van (Der|Den|De))(?= \p{L})|(?<= )(De|Del|Da|Dos|Von|And)(?= (?![JS]r\b)\p{L})/gu;
const INITIAL = /^\p{L}\.?$/u;
const NOT_A_PERSON = /[\d<>=@_]|write[- ]?in|^none of|^no (award|preference)|^(candidate|option) /i;
/** A declared write-in candidate, as San Francisco lists them. */
const WRITTEN_IN = /^WRITE-IN (\p{Lu}+ [\p{Lu} .'-]+)$/u;
const DOUBLE_NAME = /^(mary|anne?|jean|john) (anne?|jane|jo|lou|marie|paul)$/i;
const NICKNAME = /\(.*?\)|["“].*?["”]/g;
/** The number by which some offices tell their candidates apart. */
const CODE = /\s*[([]\d+[)\]]$/;

/** Party codes that are nobody's name, and so are known for what they are with nothing to set them off. */
const PARTY_CODES = 'DEM|REP|GOP|DFL|LIB|LBT|GRN|IND|NPA|NPP|NOP|UNA|WFP|AIP';
const PARTY = new RegExp(
  `^([DRIGLNU]|${PARTY_CODES}|AI|PF|NP|NON|CON|GRE|democrat(ic)?|republican|libertarian|green|independent|non-?partisan|unaffiliated|undeclared|conservative|working families)( party)?$`,
  'i',
);
/** Where a party may stand, and where only its code may. */
const SET_OFF = [
  /^(?<party>\p{L}+)(?: [-–] |: )/u,
  / [-–] (?<party>[\p{L} ]+)$/u,
  /\s*[([](?<party>[^()[\]]+)[)\]]$/u,
  /^[([](?<party>[^()[\]]+)[)\]] /u,
];
const BARE_CODE = new RegExp(`^(${PARTY_CODES}) |(?<= .+),? (${PARTY_CODES})$`);

type Named = Pick<Candidate, 'id' | 'name' | 'short' | 'party'>;

interface NameParts {
  readonly given: string;
  readonly surname: string;
  readonly full: string;
}

export interface PrintedName {
  readonly name: string;
  readonly short: string;
}

/**
 * Each name fit to print: in reading order, with no party code and its capitals put right. Its short form is the
 * editor's own, or else the shortest that no one else in the list shares. Australia's lists have the middle names
 * of the electoral roll, which its newsrooms leave out.
 */
export function printedNames(candidates: readonly Named[], dialect?: Dialect): PrintedName[] {
  const listed = candidates.map(({ id, name }) => name.trim() || id);
  const bare = listed.map((name, i) => withoutTags(name, candidates[i]!.party));
  const surnameFirst = hasSurnamesFirst(bare);
  const people = bare.map((name) => splitName(name, surnameFirst));
  const own = candidates.map(({ short }) => short?.trim() || undefined);
  const forms = people.map(({ given, surname, full }) => [
    surname,
    given ? `${[...given][0]}. ${surname}` : full,
    full,
  ]);
  const plain = people.map((person, i) =>
    dialect && bare[i]!.includes(',') ? withoutMiddle(person) : person.full,
  );
  return people.map(({ full }, i) => {
    const namesakes = people.flatMap((other, j) => (isSame(other.full, full) ? j : []));
    if (namesakes.length > 1) {
      const tagsDiffer = namesakes.every((j) => j === i || !isSame(listed[j]!, listed[i]!));
      const name = tagsDiffer ? listed[i]! : `${full} (${namesakes.indexOf(i) + 1})`;
      return { name, short: own[i] ?? name };
    }
    const unique = forms[i]!.find((form, level) =>
      forms.every((other, j) => j === i || !(isSame(other[level]!, form) || isSame(own[j] ?? '', form))),
    );
    const isClear = plain.every((other, j) => j === i || !isSame(other, plain[i]!));
    const name = isClear ? plain[i]! : full;
    return { name, short: own[i] ?? (unique === full ? name : unique) ?? name };
  });
}

/** One name a candidate, where there is room for it in full: the editor's own, or else as it is printed. */
export function namesById(candidates: readonly Named[]): ReadonlyMap<string, string> {
  const printed = printedNames(candidates);
  return new Map(candidates.map(({ id, short }, i) => [id, short?.trim() || printed[i]!.name]));
}

/** Only for a name whose surname a comma has set apart. Initials and double names, such as `Mary Anne`, stay. */
function withoutMiddle({ given, full }: NameParts): string {
  const [first = '', second = ''] = given.split(' ');
  // A short word that is no known name may be half of one, as in `Wai Hung`.
  const isWhole = first.length > 4 || GIVEN_NAMES.has(first.toLowerCase());
  return isWhole && !DOUBLE_NAME.test(`${first} ${second}`) ? first + full.slice(given.length) : full;
}

function isSame(a: string, b: string): boolean {
  return a.toLowerCase() === b.toLowerCase();
}

/** The name without its party and its number, and with the quotation marks that some exports double made single. */
function withoutTags(listed: string, ownParty = ''): string {
  const uncoded = listed.replace(CODE, '');
  if (NOT_A_PERSON.test(uncoded)) return listed;
  const isParty = (text?: string): boolean =>
    text !== undefined && (PARTY.test(text) || isSame(text, ownParty));
  const name = SET_OFF.reduce(
    (text, pattern) => (isParty(pattern.exec(text)?.groups?.party) ? text.replace(pattern, '') : text),
    uncoded.replace(/\s+/g, ' '),
  );
  return (
    name
      .replace(BARE_CODE, '')
      .replace(/(?<=\p{L})''(?=\p{L})/gu, "'")
      .replaceAll("''", '"') || listed
  );
}

/** Whether a list writes `Sullivan Dan`, with no comma to show it. One name seldom tells, so they all have a say. */
function hasSurnamesFirst(names: readonly string[]): boolean {
  const people = names
    .filter((name) => !NOT_A_PERSON.test(name) && !/[,/&]/.test(name))
    .map(nameWords)
    .filter((words) => words.length > 1);
  const signs = people.map(signOfSurnameFirst);
  const pro = signs.reduce((sum, sign) => sum + Math.max(0, sign), 0);
  const contra = signs.filter((sign) => sign < 0).length;
  return pro > 2 * contra && pro >= (people.length > 2 ? 2 : 1);
}

/** From 1, for a name that reads well only with its surname first, to -1. */
function signOfSurnameFirst(words: readonly string[]): number {
  const [first = '', second = ''] = words;
  const last = words.at(-1)!;
  const isGiven = (word: string): number =>
    GIVEN_NAMES.has(word.toLowerCase()) ? 1 : GIVEN_OR_SURNAMES.has(word.toLowerCase()) ? 0.5 : 0;
  if (isGiven(first)) return -1;
  if (words.length > 2 && INITIAL.test(second)) return -1;
  if (words.length > 2 && INITIAL.test(last)) return 1;
  if (isShouted(first) !== isShouted(last)) return isShouted(first) ? 1 : -1;
  if (words.length === 2) return isGiven(second);
  // A middle name stands second too, so another sign must follow it.
  return isGiven(second) && words.slice(2).some((word) => INITIAL.test(word) || isGiven(word) === 1) ? 1 : 0;
}

function splitName(listed: string, surnameFirst: boolean): NameParts {
  const writtenIn = WRITTEN_IN.exec(listed)?.[1];
  if (writtenIn) return splitName(writtenIn, surnameFirst);
  if (NOT_A_PERSON.test(listed)) return { given: '', surname: listed, full: listed };
  const [lead = '', ...mates] = listed.split(/ ?\/ ?| & /);
  if (mates.length > 0) return { ...splitName(lead, false), full: withCapitals(listed) };

  const pieces = listed.split(/ ?, ?/);
  const names = pieces.filter((piece) => piece && !SUFFIX.test(piece));
  if (names.length === 2) return inReadingOrder(names[0]!, names[1]!, pieces);
  const words = listed.split(' ');
  if (surnameFirst && names.length === 1 && words.length > 1) {
    let end = 1;
    while (end < words.length - 1 && PARTICLE.test(words[end - 1]!)) end++;
    return inReadingOrder(words.slice(0, end).join(' '), words.slice(end).join(' '), []);
  }
  const full = withCapitals(listed);
  const own = nameWords(full.split(',')[0]!);
  let start = own.length - 1;
  if (start < 0 || (start > 0 && INITIAL.test(own[start]!))) return { given: '', surname: full, full };
  while (start > 1 && PARTICLE.test(own[start - 1]!)) start--;
  // With no given name before it, as in `de la Cruz`, the first word is part of the surname too.
  if (start === 1 && /^\p{Ll}/u.test(own[0]!) && PARTICLE.test(own[0]!)) start = 0;
  return { given: own.slice(0, start).join(' '), surname: own.slice(start).join(' '), full };
}

/** `pieces` are the name's parts between commas, of which only a `Jr.` and the like are used. */
function inReadingOrder(surnames: string, givens: string, pieces: readonly string[]): NameParts {
  const isName = (word: string): boolean => !SUFFIX.test(word);
  const [before, after] = [givens.split(' '), surnames.split(' ')];
  const suffixes = [...before, ...after, ...pieces].filter((word) => !isName(word));
  const [given, surname] = [before.filter(isName), after.filter(isName)];
  const full = withCapitals([...given, ...surname, ...suffixes].join(' '));
  const words = full.split(' ');
  return {
    given: words.slice(0, given.length).join(' '),
    surname: nameWords(words.slice(given.length).join(' ')).join(' ') || full,
    full,
  };
}

function nameWords(name: string): string[] {
  const words = name.replace(NICKNAME, '').split(' ');
  return words.filter((word) => word && !SUFFIX.test(word));
}

/** In capitals, and too long to be initials. `McCONNELL` is. */
function isShouted(word: string): boolean {
  return /\p{Lu}{3}/u.test(word) && /[AEIOUY]/.test(word.normalize('NFD')) && !SUFFIX.test(word);
}

/** Offices publish names in capitals, and headings have them in none. Words in mixed case are left as they are. */
function withCapitals(name: string): string {
  const isWord = !/[ /]/.test(name);
  const allUpper = name === name.toUpperCase();
  // A lone letter or a few capitals are a label, such as `YES` or `A`.
  if (isWord && name.length < (allUpper ? 4 : 2)) return name;
  const uniform = allUpper || name === name.toLowerCase();
  return name
    .replace(/\S+/g, (word) =>
      uniform || isShouted(word) ? word.replace(/[\p{L}\p{M}]+/gu, capitalised) : word,
    )
    .replace(SMALL_WORDS, (small) =>
      uniform || name.includes(small.toUpperCase()) ? small.toLowerCase() : small,
    );
}

function capitalised(word: string): string {
  const upper = word.toUpperCase();
  // Numerals, and initials such as `AJ` and `KC`.
  if (/^(II|III|IV|MD|[^EIOUY]J|(?!JR|SR|ST|MR|MS|DR|NG)[B-DF-HJ-NP-TV-XZ]{2})$/.test(upper)) return upper;
  const prefix =
    /^\p{Lu}\p{Ll}+(?=\p{Lu})/u.exec(word) ?? /^(MC(?=..)|MAC(?=DONALD|ARTHUR|GREGOR))/.exec(upper);
  const cut = prefix?.[0].length ?? 0;
  return [word.slice(0, cut), word.slice(cut)]
    .map((part) => part.slice(0, 1).toUpperCase() + part.slice(1).toLowerCase())
    .join('');
}
