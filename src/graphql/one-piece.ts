import type { ApolloServerPlugin } from '@apollo/server';
import {
  extendSchema,
  Kind,
  parse,
  visit,
  type DirectiveDefinitionNode,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import type { GatehouseContext } from '../access/visit.js';

/** A server may ignore both. The arguments after `initialCount` are Relay's. */
export const INCREMENTAL_DIRECTIVES = parse(
  `"Accepted, and answered in one piece with the rest."
  directive @defer(if: Boolean = true, label: String) on FRAGMENT_SPREAD | INLINE_FRAGMENT
  "Accepted, and answered in one piece with the rest."
  directive @stream(
    if: Boolean = true
    label: String
    initialCount: Int = 0
    initial_count: Int
    useCustomizedBatch: Boolean
    use_customized_batch: Boolean
  ) on FIELD`,
  { noLocation: true },
).definitions as readonly DirectiveDefinitionNode[];

export function isIncremental({ name }: { readonly name: { readonly value: string } }): boolean {
  return name.value === 'defer' || name.value === 'stream';
}

export function acceptIncremental(schema: GraphQLSchema): GraphQLSchema {
  const definitions = INCREMENTAL_DIRECTIVES.filter(({ name }) => !schema.getDirective(name.value));
  return extendSchema(schema, { kind: Kind.DOCUMENT, definitions }, { assumeValidSDL: true });
}

/** The document for a planner or a service, either of which might obey the directives. */
export function inOnePiece(document: DocumentNode): DocumentNode {
  return visit(document, { Directive: (use) => (isIncremental(use) ? null : false) });
}

/** Relay waits for the parts that it has labelled, unless the answer says that it is the last. */
export function needsFinalMark({ loc }: DocumentNode): boolean {
  return /\$(defer|stream)\$/.test(loc?.source.body ?? '');
}

export function markFinal<Result extends { extensions?: object }>(
  document: DocumentNode,
  result: Result,
): Result {
  if (needsFinalMark(document)) result.extensions = { ...result.extensions, is_final: true };
  return result;
}

export const finalMarking: ApolloServerPlugin<GatehouseContext> = {
  requestDidStart: () =>
    Promise.resolve({
      willSendResponse({ document, response: { body } }): Promise<void> {
        if (document && body.kind === 'single') markFinal(document, body.singleResult);
        return Promise.resolve();
      },
    }),
};

/** A client that asks for parts also reads JSON, though it may not say so. */
export function acceptingJson(accept: string): string {
  return /multipart\/mixed/i.test(accept) ? `${accept}, application/json;q=0.1` : accept;
}
