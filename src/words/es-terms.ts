/** Election offices' English for vote methods and for lines that are not a person. Whole names only. */
const GROUPS: readonly (readonly [RegExp, string])[] = [
  [/^election day( vot(es?|ing))?$/, 'día de la elección'],
  [/^(in person )?early( vot(es?|ing))?( in person)?$/, 'voto anticipado'],
  [/^(vote by |by )?mail( in)?( ballots?)?$|^vbm$/, 'voto por correo'],
  [/^absentee( ballots?| voting)?$/, 'voto en ausencia'],
  [/^(provisional|affidavit)( ballots?)?$/, 'voto provisional'],
  [/^questioned( ballots?)?$/, 'voto cuestionado'],
  [/^(in person|polling place|polls)$/, 'voto en persona'],
  [/^(overseas|uocava)$/, 'voto desde el exterior'],
  [/^military$/, 'voto militar'],
  [/^emergency$/, 'voto de emergencia'],
  [/^remote$/, 'voto a distancia'],
  [/^other$/, 'otros'],
];
const WRITE_INS = /^((undeclared|unresolved|unqualified|uncertified) )?write ?ins?$|^uwi$/;

const plain = (name: string): string =>
  name
    .toLowerCase()
    .replace(/[\s_-]+/g, ' ')
    .trim();

export const groupName = (group: string): string =>
  GROUPS.find(([pattern]) => pattern.test(plain(group)))?.[1] ?? group;

export const candidateName = (name: string): string =>
  WRITE_INS.test(plain(name)) ? 'Votos por escrito' : name === 'Independent' ? 'Independiente' : name;
