import {
  extractLinkImplementations,
  transformSupergraphToPublicSchema,
} from '@theguild/federation-composition';
import {
  buildASTSchema,
  concatAST,
  isEnumType,
  isInterfaceType,
  isObjectType,
  isTypeDefinitionNode,
  Kind,
  parse,
  specifiedScalarTypes,
  validateSchema,
  visit,
  type ConstDirectiveNode,
  type DocumentNode,
  type GraphQLSchema,
} from 'graphql';
import { guardTypeDefs } from '../../access/directives.js';
import { GUARD_NAMES, guardFromNode } from '../../access/read-guards.js';
import { messageOf, SetupError } from '../../errors.js';
import { withoutHidden } from '../names/without-hidden.js';
import { withDirectivesOf, type Dialect } from './dialects.js';
import { keepLiteralsExact } from './exact-literals.js';
import { FEDERATION_FIELDS } from './read-subgraph.js';

type Annotated = { readonly directives?: readonly ConstDirectiveNode[] } | null | undefined;

/** The arguments of the `@join__` directives. */
export interface Join {
  graph?: string;
  key?: string;
  resolvable?: boolean;
  requires?: string;
  external?: boolean;
  usedOverridden?: boolean;
  isInterfaceObject?: boolean;
  overrideLabel?: string;
  type?: string;
  interface?: string;
  member?: string;
}

export function usesOf<Args>(node: Annotated, directive: string): Args[] {
  return (node?.directives ?? [])
    .filter(({ name }) => name.value === directive)
    .map((use) => guardFromNode(use).args as Args);
}

/** By their value in the `join__Graph` enum. */
export function subgraphsOf(supergraph: GraphQLSchema): Map<string, { name: string; url: string }> {
  const graphs = supergraph.getType('join__Graph');
  const entries = (isEnumType(graphs) ? graphs.getValues() : []).flatMap(({ name, astNode }) =>
    usesOf<{ name: string; url: string }>(astNode, 'join__graph').map(
      (subgraph) => [name, subgraph] as const,
    ),
  );
  return new Map(entries);
}

/** A quicker way to the API's document than through all of the supergraph's. */
interface ApiShortcut {
  readonly from: DocumentNode;
  readonly finish: (api: DocumentNode) => DocumentNode;
}

/** A composed graph with no guards left in it. */
export class Supergraph {
  /** Everything, also what is `@inaccessible`. */
  readonly full: GraphQLSchema;
  /** What clients see. */
  readonly api: GraphQLSchema;
  readonly subgraphs: ReturnType<typeof subgraphsOf>;

  constructor(
    readonly document: DocumentNode,
    dialects: readonly Dialect[] = [],
    { from, finish }: ApiShortcut = { from: document, finish: (api) => api },
  ) {
    refuseUnknownSecurity(document);
    const hidden = dialects.flatMap((dialect) => dialect.hidden ?? []);
    try {
      this.full = buildASTSchema(document, { assumeValidSDL: true });
      this.api = buildASTSchema(withoutHidden(finish(apiOf(from, dialects)), hidden), {
        assumeValidSDL: true,
      });
    } catch (error) {
      throw new SetupError(`The supergraph is not a valid schema: ${messageOf(error)}`);
    }
    keepLiteralsExact(this.api);
    this.subgraphs = subgraphsOf(this.full);
    const problems = validateSchema(this.api).map(({ message }) => message);
    if (this.subgraphs.size === 0) problems.push('it has no join__Graph, so it was not made by a composer');
    if (problems.length > 0) throw SetupError.listing('The supergraph is not a valid schema:', problems);
  }

  /** The names of the subgraphs that can resolve a field. */
  resolversOf(coordinate: string, { withRequires = true } = {}): string[] {
    const [typeName = '', fieldName = ''] = coordinate.split('.');
    const type = this.full.getType(typeName);
    const field = isObjectType(type) || isInterfaceType(type) ? type.getFields()[fieldName] : undefined;
    if (!field) return [];
    const onField = usesOf<Join>(field.astNode, 'join__field');
    return (onField.length > 0 ? onField : usesOf<Join>(type?.astNode, 'join__type'))
      .filter(
        ({ external, usedOverridden, requires }) =>
          !external && !usedOverridden && (withRequires || !requires),
      )
      .flatMap(({ graph = '' }) => this.subgraphs.get(graph)?.name ?? []);
  }
}

/** A gateway must not serve a graph that links a specification for SECURITY which it does not implement. */
function refuseUnknownSecurity(document: DocumentNode): void {
  const known = new Set(['inaccessible', ...GUARD_NAMES]);
  const { links } = extractLinkImplementations(document);
  const schema = document.definitions.find((node) => node.kind === Kind.SCHEMA_DEFINITION);
  for (const link of usesOf<{ url: string; for?: string }>(schema, 'link')) {
    const identity = links.find((each) => link.url.startsWith(`${each.identity}/`))?.identity ?? link.url;
    if (identity === 'https://specs.apollo.dev/context') {
      throw new SetupError(
        'The graph uses @context or @fromContext, which Gatehouse does not support. Pass the value with @requires or as an argument.',
      );
    }
    if (link.for === 'SECURITY' && !known.has(identity.split('/').at(-1) ?? '')) {
      throw new SetupError(`The graph needs ${link.url}, which Gatehouse cannot enforce.`);
    }
  }
}

function apiOf(supergraph: DocumentNode, dialects: Iterable<Dialect>): DocumentNode {
  const document = transformSupergraphToPublicSchema(supergraph);
  const visible = new Set(document.definitions.filter(isTypeDefinitionNode).map(({ name }) => name.value));
  const isVisible = (name: string): boolean =>
    visible.has(name) || specifiedScalarTypes.some((type) => type.name === name);
  // The guards were taken out for composition, but introspection should show the ones that services may use.
  return visit(withDirectivesOf(concatAST([document, parse(guardTypeDefs)]), dialects, isVisible), {
    FieldDefinition: ({ name }) => (FEDERATION_FIELDS.has(name.value) ? null : false),
    UnionTypeDefinition: {
      leave: (node) => ({ ...node, types: node.types?.filter(({ name }) => visible.has(name.value)) }),
    },
  });
}
