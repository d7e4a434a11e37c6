import { extractLinkImplementations } from '@theguild/federation-composition';
import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  print,
  stripIgnoredCharacters,
  visit,
  type ConstDirectiveNode,
  type DefinitionNode,
  type DocumentNode,
  type NameNode,
  type OperationDefinitionNode,
  type SelectionSetNode,
} from 'graphql';
import type { Guard, GuardMap } from '../../access/read-guards.js';
import { FEDERATION } from '../compose/read-subgraph.js';
import { partsOf, returnedBy, type Declarations } from './declarations.js';
import type { Renames } from './renames.js';

const named = <Node extends { readonly name: NameNode }>(node: Node, value: string): Node =>
  value === node.name.value ? node : { ...node, name: { ...node.name, value } };

/** A service's schema in the graph's names, also within `@key`, `@requires` and `@provides`. */
export function renameSchema(written: DocumentNode, declared: Declarations, renames: Renames): DocumentNode {
  const { resolveImportName } = extractLinkImplementations(written);
  const [key, requires, provides] = ['@key', '@requires', '@provides'].map((name) =>
    resolveImportName(FEDERATION, name),
  );

  const inSelections = (set: SelectionSetNode, type: string): SelectionSetNode => ({
    ...set,
    selections: set.selections.map((node) => {
      if (node.kind === Kind.FRAGMENT_SPREAD) return node;
      if (node.kind === Kind.INLINE_FRAGMENT) {
        const on = node.typeCondition?.name.value ?? type;
        const typeCondition = node.typeCondition && named(node.typeCondition, renames.typeInGraph(on));
        return { ...node, typeCondition, selectionSet: inSelections(node.selectionSet, on) };
      }
      const below = returnedBy(declared, type, node.name.value) ?? '';
      const selectionSet = node.selectionSet && inSelections(node.selectionSet, below);
      return { ...named(node, renames.fieldInGraph(type, node.name.value)), selectionSet };
    }),
  });
  const inDirective = (use: ConstDirectiveNode, parent: string, field = ''): ConstDirectiveNode => {
    if (![key, requires, provides].includes(use.name.value)) return use;
    const type = use.name.value === provides ? (returnedBy(declared, parent, field) ?? '') : parent;
    return visit(use, {
      StringValue(node) {
        const set = parseFieldSet(node.value);
        const value = set && stripIgnoredCharacters(print(inSelections(set, type))).slice(1, -1);
        return value ? { ...node, value } : undefined;
      },
    });
  };
  const inDefinition = (node: DefinitionNode): DefinitionNode => {
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) return node;
    const type = node.name.value;
    const renamed = named(node, renames.typeInGraph(type));
    if (!('interfaces' in renamed)) return renamed;
    const isStillImplemented = ({ name: { value: above } }: { name: NameNode }): boolean =>
      [...(declared.get(above)?.members.keys() ?? [])].every(
        (field) => renames.fieldInGraph(above, field) === renames.fieldInGraph(type, field),
      );
    return {
      ...renamed,
      interfaces: renamed.interfaces?.filter(isStillImplemented),
      directives: renamed.directives?.map((use) => inDirective(use, type)),
      fields: renamed.fields?.map((field) => ({
        ...named(field, renames.fieldInGraph(type, field.name.value)),
        directives: field.directives?.map((use) => inDirective(use, type, field.name.value)),
      })),
    };
  };

  const document: DocumentNode = { ...written, definitions: written.definitions.map(inDefinition) };
  if (renames.types.size === 0) return document;
  return visit(document, {
    NamedType: { leave: (node) => named(node, renames.typeInGraph(node.name.value)) },
  });
}

/** What does not parse is left for the composer to report. */
function parseFieldSet(text: string): SelectionSetNode | undefined {
  try {
    return (parse(`{${text}\n}`, { noLocation: true }).definitions[0] as OperationDefinitionNode)
      .selectionSet;
  } catch {
    return undefined;
  }
}

/** Guards that were read from a renamed schema still name types and fields in the service's words. */
export function renameGuards(guards: GuardMap, declared: Declarations, renames: Renames): GuardMap {
  const inPath = (start: string, path: string): string => {
    let type = start;
    const steps = path.split('.').map((field) => {
      const name = renames.fieldInGraph(type, field);
      type = returnedBy(declared, type, field) ?? '';
      return name;
    });
    return steps.join('.');
  };
  const inGuard = (guard: Guard, coordinate: string): Guard => {
    if (guard.name !== 'ownedBy' && guard.name !== 'mustOwn') return guard;
    const start =
      guard.name === 'mustOwn' ? String(guard.args.type) : renames.typeInService(partsOf(coordinate)[0]);
    const args = Object.entries(guard.args).map(([name, value]): [string, unknown] => {
      if (typeof value !== 'string') return [name, value];
      if (name === 'type') return [name, renames.typeInGraph(value)];
      if (name === 'via') return [name, renames.fieldInGraph(renames.typeInService('Query'), value)];
      return [name, ['user', 'team', 'publicIf'].includes(name) ? inPath(start, value) : value];
    });
    return { ...guard, args: Object.fromEntries(args) };
  };
  return new Map([...guards].map(([at, each]) => [at, each.map((guard) => inGuard(guard, at))]));
}
