import { isAbstractType } from 'graphql';
import { GatehouseError } from '../../errors.js';
import type { Verdicts } from './judge.js';
import { MAX_DEPTH, MAX_FIELDS, tooManyFields, type Field, type Selection, type Shape } from './shape.js';

/**
 * The operation that the engine is given: the shape without its refused fields, so that no plan can hold one.
 * Null if nothing is left to fetch.
 */
export function printOperation(
  { operation, root, checks, nestedQueries }: Shape,
  verdicts: Verdicts,
): string | null {
  let variables = new Map<string, string>();
  let count = 0;
  let depth = 1;
  const isFetched = (field: Field): boolean => field.definition !== undefined && !verdicts[field.check];

  function inBraces(printBody: () => string): string {
    if (++depth > MAX_DEPTH) {
      throw new GatehouseError(
        'LIMIT_EXCEEDED',
        `The operation is nested more than ${MAX_DEPTH} levels deep.`,
      );
    }
    const body = printBody();
    depth--;
    return `{${body}}`;
  }

  function printField({ fetchKey, name, check, selection }: Field): string {
    if (++count > MAX_FIELDS) throw tooManyFields();
    const args = (checks[check]?.args ?? []).map((arg) => {
      variables.set(arg.variable, `$${arg.variable}:${arg.type}`);
      return `${arg.name}:$${arg.variable}`;
    });
    const alias = fetchKey === name ? '' : `${fetchKey}:`;
    return alias + name + inParentheses(args) + (selection ? inBraces(() => printInner(selection)) : '');
  }

  function printInner(selection: Selection): string {
    // Whether the object exists still shows, even if none of its fields may be read.
    if (!nestedQueries.has(selection)) return printSelection(selection) || '__typename';
    // It is fetched apart, but counts towards the limit here. The alias hides a service's own name for Query.
    const outer = variables;
    variables = new Map();
    printSelection(selection);
    variables = outer;
    return '_0:__typename';
  }

  function printSelection({ type, byType }: Selection): string {
    const [first = []] = byType.values();
    if (!isAbstractType(type)) return first.filter(isFetched).map(printField).join(' ');

    const all = [...byType.values()].flat();
    const partlyRefused = new Set(all.filter((field) => !isFetched(field)).map(({ fetchKey }) => fetchKey));
    const common = first.filter(({ isCommon, fetchKey }) => isCommon && !partlyRefused.has(fetchKey));
    const commonKeys = new Set(common.map(({ fetchKey }) => fetchKey));
    const parts = common.map(printField);
    // Asking for the type can cost a fetch (@interfaceObject), so it is asked for only where it matters.
    if (all.some(({ fetchKey }) => !commonKeys.has(fetchKey))) parts.unshift('__typename');
    for (const [name, fields] of byType) {
      const own = fields.filter((field) => isFetched(field) && !commonKeys.has(field.fetchKey));
      if (own.length > 0) parts.push(`...on ${name}${inBraces(() => own.map(printField).join(' '))}`);
    }
    return parts.join(' ');
  }

  const body = printSelection(root);
  return body ? `${operation}${inParentheses([...variables.values()])}{${body}}` : null;
}

function inParentheses(items: readonly string[]): string {
  return items.length > 0 ? `(${items.join(',')})` : '';
}
