import { Kind, visit, type DocumentNode, type FragmentDefinitionNode } from 'graphql';

const known = new WeakMap<DocumentNode, DocumentNode>();

/** The planner moves repeated selections into named fragments. What reads its steps is spared them by this. */
export function withFragmentsInline(document: DocumentNode): DocumentNode {
  let inlined = known.get(document);
  if (inlined) return inlined;
  const fragments = new Map<string, FragmentDefinitionNode>();
  for (const node of document.definitions) {
    if (node.kind === Kind.FRAGMENT_DEFINITION) fragments.set(node.name.value, node);
  }
  inlined = visit(document, {
    FragmentDefinition: () => null,
    FragmentSpread({ name, directives }) {
      const fragment = fragments.get(name.value);
      if (!fragment) return undefined;
      const { typeCondition, selectionSet } = fragment;
      return { kind: Kind.INLINE_FRAGMENT, typeCondition, directives, selectionSet };
    },
  });
  known.set(document, inlined);
  return inlined;
}
