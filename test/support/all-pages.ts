import type { TypedDocumentNode } from '@graphql-typed-document-node/core';
import type { Client } from './client.js';

interface Page<Node> {
  nodes: Node[];
  nextCursor?: string | null;
}

/** The nodes of every page of an operation's one root field, at /auth/graphql. */
export async function allPages<Field extends string, Node, Variables>(
  caller: Client,
  operation: TypedDocumentNode<{ [Name in Field]: Page<Node> | null }, Variables>,
  variables: NoInfer<Variables>,
) {
  const nodes: Node[] = [];
  let after: string | null | undefined;
  do {
    const [page] = Object.values<Page<Node> | null>(await caller.own.run(operation, { ...variables, after }));
    nodes.push(...page!.nodes);
    after = page!.nextCursor;
  } while (after);
  return nodes;
}
