import {
  Kind,
  print,
  stripIgnoredCharacters,
  visit,
  type DirectiveNode,
  type DocumentNode,
  type FieldNode,
  type FragmentDefinitionNode,
  type NameNode,
  type OperationDefinitionNode,
} from 'graphql';
import type { Blueprint } from '../compose/blueprint.js';
import { OWN_SUBGRAPH } from '../config.js';
import { translateRequest, type TranslatedRequest } from '../names/translate-request.js';
import { isForServices, type Source } from '../prepare/shape.js';
import { selectsFractions } from './selects-fractions.js';

export const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });

export const TYPENAME: FieldNode = { kind: Kind.FIELD, name: nameNode('__typename') };

/**
 * Gives an operation the caller's name, directives and definitions of variables, and leaves out the directives
 * that the service does not define. Variables that `operation` defines are the gateway's own.
 */
export function writeRequest(
  graph: Blueprint,
  service: string,
  { definition: written, filled }: Source,
  operation: OperationDefinitionNode,
  fragments: readonly FragmentDefinitionNode[],
): TranslatedRequest {
  const { directives: defined, renames } = graph.dialects.get(service) ?? {};
  const isKnown = (use: DirectiveNode): boolean =>
    !isForServices(use) || defined?.has(use.name.value) === true;
  const fitsOperation = ({ name }: DirectiveNode): boolean =>
    defined?.get(name.value)?.locations.some(({ value }) => value === operation.operation.toUpperCase()) ===
    true;

  const used = new Set<string>();
  const named = { ...operation, name: written.name, directives: written.directives?.filter(fitsOperation) };
  const { definitions } = visit<DocumentNode>(
    { kind: Kind.DOCUMENT, definitions: [named, ...fragments] },
    {
      Directive: { enter: (use) => (isKnown(use) ? undefined : null) },
      Variable: { enter: ({ name }) => void used.add(name.value) },
    },
  );
  const callers = [
    ...(written.variableDefinitions ?? []),
    ...[...filled.values()].map(({ definition }) => definition),
  ]
    .filter(({ variable }) => used.has(variable.name.value))
    .map((node) => ({ ...node, directives: node.directives?.filter(isKnown) }));
  const [first, ...rest] = definitions as [OperationDefinitionNode, ...FragmentDefinitionNode[]];
  const document: DocumentNode = {
    kind: Kind.DOCUMENT,
    definitions: [
      { ...first, variableDefinitions: [...(first.variableDefinitions ?? []), ...callers] },
      ...rest,
    ],
  };
  const isOwn = service === OWN_SUBGRAPH;
  const translated = renames && translateRequest(graph.full, renames, document);
  return {
    service,
    operation: operation.operation,
    operationName: written.name?.value,
    query: stripIgnoredCharacters(print(translated?.document ?? document)),
    document: isOwn ? document : undefined,
    variables: callers.map(({ variable }) => variable.name.value),
    selectsFractions: selectsFractions(graph.full, document),
    translation: translated?.translation,
  };
}
