import type { CallReason } from '../forecast/insight.ts';
import { against, threshold } from './es-numbers.ts';
import { groupName } from './es-terms.ts';

const EITHER = new Intl.ListFormat('es-US', { type: 'disjunction' });

function clause(reason: CallReason): string | undefined {
  switch (reason.kind) {
    case 'final':
      return 'se contaron todas las boletas';
    case 'tied':
      return 'hay un empate';
    case 'unassailable':
      return 'las boletas que faltan no pueden cambiar quién gana';
    case 'looks-swapped':
      return 'dos de las cifras pueden estar intercambiadas, y hay que comprobarlas';
    case 'past-estimate':
      return 'el conteo alcanzó el total previsto, así que no se sabe cuántas boletas faltan';
    case 'safe':
    case 'too-close':
      return `quien va al frente tiene una probabilidad de ${against(reason.chance, reason.needed, reason.kind === 'too-close' && reason.chance < 0.95 ? 0 : 1)} (la regla pide ${threshold(reason.needed)})`;
    case 'too-early':
      return `${reason.share > 0 ? against(reason.share, reason.needed, 0) : 'nada'} contado (la regla pide ${threshold(reason.needed)})`;
    case 'group-missing':
    case 'preliminary':
      return undefined;
  }
}

export function callAdvice(reasons: readonly CallReason[], callable?: string | null): string {
  if (callable && reasons.some(({ kind }) => kind === 'preliminary'))
    return `Este informe de rondas puede ser preliminar. Declare la victoria de ${callable} solo si es el último.`;
  const missing = reasons.flatMap((reason) =>
    reason.kind === 'group-missing' ? groupName(reason.group) : [],
  );
  const clauses = reasons.flatMap((reason) => clause(reason) ?? []);
  if (missing.length > 0)
    clauses.push(`no hay boletas de ${EITHER.format(missing)}`.replace('de día', 'del día'));
  const status = callable ? `Ya se puede declarar la victoria de ${callable}` : 'Todavía no';
  return `${status}${clauses.length > 0 ? `: ${clauses.join(', ')}` : ''}.`;
}
