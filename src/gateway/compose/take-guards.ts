import { extractLinkImplementations } from '@theguild/federation-composition';
import {
  Kind,
  valueFromASTUntyped,
  visit,
  type ASTNode,
  type ConstDirectiveNode,
  type DocumentNode,
  type ValueNode,
} from 'graphql';
import { GUARD_NAMES, guardFromNode, type Guard, type GuardMap } from '../../access/read-guards.js';

export function addGuards(map: GuardMap, coordinate: string, guards: readonly Guard[]): void {
  map.set(coordinate, [...(map.get(coordinate) ?? []), ...guards]);
}

/**
 * Reads the guards of an SDL document, and gives the document without them, since composition would drop
 * some and trip over others. Guards in places where none can be enforced are kept too, so that they are reported.
 * `others` names the directives that it defines or uses and that are no guards.
 */
export function takeGuards(written: DocumentNode): {
  guards: GuardMap;
  document: DocumentNode;
  others: Set<string>;
} {
  const names = guardNames(written);
  const defaults = argumentDefaults(written);
  const guards: GuardMap = new Map();
  const others = new Set<string>();

  const document = visit(written, {
    // Most of a large schema is fields with no directive.
    FieldDefinition: (node) =>
      hasDirectives(node) || node.arguments?.some(hasDirectives) ? undefined : false,
    DirectiveDefinition: (node) => (names.has(node.name.value) ? null : void others.add(node.name.value)),
    Directive(node, _key, _parent, _path, ancestors) {
      const name = names.get(node.name.value);
      if (name === undefined) {
        others.add(node.name.value);
        return withoutMentions(node as ConstDirectiveNode, names);
      }
      const given = { ...defaults.get(node.name.value), ...guardFromNode(node as ConstDirectiveNode).args };
      addGuards(guards, coordinateOf(ancestors), [{ name, args: given }]);
      return null;
    },
  });
  const definitions = document.definitions.filter((node) => !isEmptyExtension(node));
  return { guards, document: { ...document, definitions }, others };
}

function hasDirectives({ directives }: { directives?: readonly unknown[] }): boolean {
  return !!directives?.length;
}

/** The guard that each directive name of this document stands for, given the renames of `@link`. */
function guardNames(document: DocumentNode): Map<string, string> {
  const names = new Map<string, string>();
  for (const guard of GUARD_NAMES) names.set(guard, guard).set(`federation__${guard}`, guard);
  const { links } = extractLinkImplementations(document);
  for (const { as } of links.flatMap((link) => link.imports))
    if (as?.startsWith('@')) names.delete(as.slice(1));
  for (const link of links) {
    for (const guard of GUARD_NAMES) names.set(link.resolveImportName(`@${guard}`), guard);
  }
  return names;
}

/** A service's own definition may give `@hasRole` a default role, and then a bare `@hasRole` means that one. */
function argumentDefaults({ definitions }: DocumentNode): Map<string, Guard['args']> {
  const defaults = new Map<string, Guard['args']>();
  for (const node of definitions.filter((each) => each.kind === Kind.DIRECTIVE_DEFINITION)) {
    const entries = (node.arguments ?? []).flatMap(({ name, defaultValue }): [string, unknown][] =>
      defaultValue && defaultValue.kind !== Kind.NULL
        ? [[name.value, valueFromASTUntyped(defaultValue)]]
        : [],
    );
    defaults.set(node.name.value, Object.fromEntries(entries));
  }
  return defaults;
}

/** Takes the guards out of `@link(import:)`, and drops the `@composeDirective` of one. */
function withoutMentions(
  node: ConstDirectiveNode,
  names: Map<string, string>,
): ConstDirectiveNode | null | undefined {
  const namesGuard = (value: ValueNode): boolean => {
    const entry = valueFromASTUntyped(value) as string | { name?: string; as?: string };
    const local = typeof entry === 'string' ? entry : (entry.as ?? entry.name ?? '');
    return local.startsWith('@') && names.has(local.slice(1));
  };
  if (/^(\w+__)?composeDirective$/.test(node.name.value)) {
    return node.arguments?.some(({ value }) => namesGuard(value)) ? null : undefined;
  }
  if (node.name.value !== 'link') return undefined;
  return {
    ...node,
    arguments: node.arguments?.map((argument) =>
      argument.value.kind === Kind.LIST
        ? {
            ...argument,
            value: { ...argument.value, values: argument.value.values.filter((v) => !namesGuard(v)) },
          }
        : argument,
    ),
  };
}

function coordinateOf(ancestors: readonly (ASTNode | readonly ASTNode[])[]): string {
  const [type, field, argument] = ancestors.flatMap((node) =>
    'name' in node && node.name ? [node.name.value] : [],
  );
  if (type === undefined) return 'schema';
  return `${type}${field ? `.${field}` : ''}${argument ? `(${argument}:)` : ''}`;
}

/** `extend type Order @auth` says nothing once its guard is gone, and is then no longer valid SDL. */
function isEmptyExtension(node: ASTNode): boolean {
  return (
    node.kind.endsWith('Extension') &&
    !Object.values(node).some((members) => Array.isArray(members) && members.length > 0)
  );
}
