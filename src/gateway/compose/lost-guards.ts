import type { Guard, GuardMap } from '../../access/read-guards.js';
import { readSubgraph, ROOT_TYPES, type ServiceSdl } from './read-subgraph.js';

const MEND =
  'Compose with @composeDirective(name: "@auth") and likewise for the other guards, or add them under "rules".';

/**
 * Composers drop `@auth` and `@hasRole` unless a subgraph asks to keep them. This compares a precomposed
 * supergraph with what its subgraphs say of themselves. One that says nothing is null.
 */
export function warnOfLostGuards(
  enforced: readonly GuardMap[],
  subgraphs: ReadonlyMap<string, ServiceSdl | null>,
): string[] {
  const isEnforced = (coordinate: string, wanted: Guard): boolean => {
    const [type = ''] = coordinate.split('.');
    const places = ROOT_TYPES.has(type) ? [coordinate, type] : [coordinate];
    return enforced.some((map) => places.some((at) => map.get(at)?.some((guard) => covers(guard, wanted))));
  };
  return [...subgraphs].flatMap(([service, schema]) => {
    if (schema?.source !== '_service') {
      return `"${service}" did not give its SDL, so Gatehouse cannot tell whether the supergraph lost its @auth or @hasRole. See what is enforced with: gatehouse rules. ${MEND}`;
    }
    const lost = [...readSubgraph(service, schema).guards].flatMap(([coordinate, guards]) =>
      guards.filter((guard) => !isEnforced(coordinate, guard)).map(({ name }) => `${coordinate} @${name}`),
    );
    return lost.length > 0
      ? `The supergraph lost these guards of "${service}", which are NOT enforced: ${lost.join(', ')}. ${MEND}`
      : [];
  });
}

/** Of two subgraphs' `@hasRole` on one field, a composer may keep just one. Scopes it merges, in a form of its own. */
function covers(kept: Guard, wanted: Guard): boolean {
  if (kept.name !== wanted.name) return false;
  const args = wanted.name === 'requiresScopes' ? [] : Object.entries(wanted.args);
  return args.every(([name, value]) => value === false || kept.args[name] === value);
}
