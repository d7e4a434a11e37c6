import { memoize1, parseSelectionSet } from '@graphql-tools/utils';
import {
  isAbstractType,
  isObjectType,
  print,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLField,
  type GraphQLSchema,
} from 'graphql';
import { usesOf, type Join } from '../compose/supergraph.js';

/** Whether an operation selects a field that clashes with another, and whether it selects both on one object. */
export type Clash = 'none' | 'apart' | 'together';

/**
 * Two fields of a type clash if they require one field with different arguments, as in `price(currency: EUR)` and
 * `price(currency: USD)`. The engines would send a service one value for the other. Null if no fields clash.
 */
export function clashDetector(supergraph: GraphQLSchema): ((document: DocumentNode) => Clash) | null {
  const rivals = rivalsIn(supergraph);
  if (rivals.size === 0) return null;
  return memoize1((document: DocumentNode): Clash => {
    let clash: Clash = 'none';
    const typeInfo = new TypeInfo(supergraph);
    const siblings = [new Set<string>()];
    const enter = (): void => {
      const parent = typeInfo.getParentType();
      for (const type of isAbstractType(parent) ? supergraph.getPossibleTypes(parent) : [parent]) {
        const coordinate = `${type?.name}.${typeInfo.getFieldDef()?.name}`;
        siblings.at(-1)?.add(coordinate);
        if (rivals.get(coordinate)?.some((rival) => siblings.at(-1)?.has(rival))) clash = 'together';
        else if (rivals.has(coordinate) && clash === 'none') clash = 'apart';
      }
      siblings.push(new Set());
    };
    visit(document, visitWithTypeInfo(typeInfo, { Field: { enter, leave: () => void siblings.pop() } }));
    return clash;
  });
}

/** For each field that clashes, those that it clashes with. */
function rivalsIn(supergraph: GraphQLSchema): Map<string, string[]> {
  const rivals = new Map<string, string[]>();
  for (const type of Object.values(supergraph.getTypeMap()).filter(isObjectType)) {
    // The @requires of an @interfaceObject stands on the interface.
    const uses = [type, ...type.getInterfaces()]
      .flatMap((each) => Object.values(each.getFields()))
      .flatMap((field) => requiredBy(field).map((use) => ({ ...use, by: `${type.name}.${field.name}` })));
    for (const { by, path, args } of uses) {
      const others = uses.filter((other) => other.path === path && other.args !== args);
      if (others.length > 0) rivals.set(by, [...(rivals.get(by) ?? []), ...others.map((other) => other.by)]);
    }
  }
  return rivals;
}

function requiredBy({ astNode }: GraphQLField<unknown, unknown>): { path: string; args: string }[] {
  const found: { path: string; args: string }[] = [];
  const path: string[] = [];
  for (const { requires } of usesOf<Join>(astNode, 'join__field')) {
    if (!requires) continue;
    visit(parseSelectionSet(`{${requires}}`), {
      Field: {
        enter({ name, arguments: args = [] }) {
          path.push(name.value);
          found.push({ path: path.join('.'), args: args.map(print).sort().join() });
        },
        leave: () => void path.pop(),
      },
    });
  }
  return found;
}
