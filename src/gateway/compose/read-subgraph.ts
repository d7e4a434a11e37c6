import { extractLinkImplementations } from '@theguild/federation-composition';
import {
  isTypeDefinitionNode,
  isTypeExtensionNode,
  Kind,
  parse,
  visit,
  type ASTVisitor,
  type DocumentNode,
  type GraphQLError,
  type NameNode,
  type TypeDefinitionNode,
  type TypeExtensionNode,
} from 'graphql';
import type { GuardMap } from '../../access/read-guards.js';
import { messageOf, SetupError } from '../../errors.js';
import { operationDirectivesOf, type Dialect } from './dialects.js';
import { typesUsedBy } from './ordinary-schema.js';
import { addGuards, takeGuards } from './take-guards.js';

const ROOT_NAMES = { query: 'Query', mutation: 'Mutation', subscription: 'Subscription' };
export const ROOT_TYPES: ReadonlySet<string> = new Set(Object.values(ROOT_NAMES));
export const FEDERATION_FIELDS: ReadonlySet<string> = new Set(['_service', '_entities']);
export const FEDERATION = 'https://specs.apollo.dev/federation';
/** Later versions only add directives, and importing one that the composer lacks is reported. */
const NEWER_THAN_THE_COMPOSER = /^(https:\/\/specs\.apollo\.dev\/federation\/v2\.)\d{2,}$/;

/** A schema as a service gave it. */
export interface ServiceSdl {
  readonly sdl: string;
  readonly source: '_service' | 'file' | 'introspection';
}

/** A type's definition and extensions in one service, taken together. */
export interface TypeOutline {
  readonly kind: string;
  /** The names of its fields, values or member types. */
  readonly members: string[];
  isEntity: boolean;
  /** Other subgraphs may declare the type as well. */
  isShared: boolean;
  readonly shareableFields: string[];
  readonly externalFields: string[];
}

export interface Subgraph {
  readonly name: string;
  readonly isPlain: boolean;
  readonly isVersion2: boolean;
  /** Without guards, and with the usual names for the root types. */
  readonly typeDefs: DocumentNode;
  readonly guards: GuardMap;
  readonly dialect: Dialect;
  readonly types: ReadonlyMap<string, TypeOutline>;
  /** Its ordinary types that bear the name of a root type, such as a billing service's `Subscription`. */
  readonly misnamedTypes: readonly string[];
}

const directiveNames = new WeakMap<ServiceSdl, ReadonlySet<string>>();

export function parseSdl(sdl: string, owner: string): DocumentNode {
  try {
    return parse(sdl, { noLocation: true });
  } catch (error) {
    const line = (error as GraphQLError).locations?.[0]?.line ?? 1;
    throw new SetupError(`The schema of ${owner} is not valid SDL, at line ${line}: ${messageOf(error)}`);
  }
}

/** What is checked after composition needs no second reading of a schema that may be megabytes long. */
export function directiveNamesOf(name: string, schema: ServiceSdl): ReadonlySet<string> {
  if (!directiveNames.has(schema)) readSubgraph(name, schema);
  return directiveNames.get(schema) ?? new Set();
}

export function readSubgraph(
  name: string,
  schema: ServiceSdl,
  written = parseSdl(schema.sdl, `service "${name}"`),
): Subgraph {
  const { source } = schema;
  const renames = rootRenamesOf(written);
  const { guards, document, others } = takeGuards(normalise(written, renames));
  directiveNames.set(schema, others);
  const { links, resolveImportName } = extractLinkImplementations(document);
  const isVersion2 = links.some(({ identity }) => identity === FEDERATION);
  const types = outlineTypes(document, isVersion2, (directive) => resolveImportName(FEDERATION, directive));
  const isPlain = source !== '_service' && !isVersion2 && ![...types.values()].some((type) => type.isEntity);

  // All services share the root types, so one's `type Query @public` must not speak for the others' fields.
  for (const root of ROOT_TYPES) {
    const onType = guards.get(root);
    if (!onType) continue;
    guards.delete(root);
    for (const field of types.get(root)?.members ?? []) addGuards(guards, `${root}.${field}`, onType);
  }
  const rootNames = new Map([...renames].map(([own, usual]) => [usual, own]));
  const dialect = { rootNames, directives: operationDirectivesOf(document) };
  return {
    name,
    isPlain,
    isVersion2,
    typeDefs: document,
    guards,
    dialect,
    types,
    misnamedTypes: misnamedTypesOf(written, renames.keys()),
  };
}

export function misnamedTypesOf({ definitions }: DocumentNode, declaredRoots: Iterable<string>): string[] {
  const roots = new Set(declaredRoots);
  if (roots.size === 0) roots.add(ROOT_NAMES.query);
  const used = new Set(
    definitions.flatMap((node) => typesUsedBy(node).filter((name) => ROOT_TYPES.has(name))),
  );
  return [...ROOT_TYPES].filter((name) => used.has(name) && !roots.has(name));
}

/** The usual name of each root type, by the name that the document gives it. */
export function rootRenamesOf({ definitions }: DocumentNode): Map<string, string> {
  return new Map(
    definitions
      .flatMap((node) => ('operationTypes' in node && node.operationTypes) || [])
      .map(({ operation, type }) => [type.name.value, ROOT_NAMES[operation]]),
  );
}

/** Gives the root types their usual names, which the supergraph and `rules` use. */
function normalise(document: DocumentNode, renames: ReadonlyMap<string, string>): DocumentNode {
  const rename = <Node extends { name: NameNode }>(node: Node): Node => ({
    ...node,
    name: { ...node.name, value: renames.get(node.name.value) ?? node.name.value },
  });
  const isRenamed = [...renames].some(([own, usual]) => own !== usual);
  const visitor: ASTVisitor = {
    NamedType: { leave: rename },
    ObjectTypeDefinition: { leave: rename },
    ObjectTypeExtension: { leave: rename },
    StringValue: {
      leave: (node) => ({
        ...node,
        value: node.value.replace(NEWER_THAN_THE_COMPOSER, (_url, stem: string) => `${stem}9`),
      }),
    },
  };
  // Without a rename, only the schema's own directives can change.
  const definitions = document.definitions.map((node) =>
    isRenamed || node.kind.startsWith('Schema') ? visit(node, visitor) : node,
  );
  return { ...document, definitions };
}

function outlineTypes(
  { definitions }: DocumentNode,
  isVersion2: boolean,
  localName: (directive: string) => string,
): Map<string, TypeOutline> {
  const has = (node: { directives?: readonly { name: NameNode }[] }, directive: string): boolean =>
    node.directives?.some(({ name }) => name.value === localName(directive)) ?? false;
  const types = new Map<string, TypeOutline>();
  for (const node of definitions) {
    if (!isTypeDefinitionNode(node) && !isTypeExtensionNode(node)) continue;
    const kind = node.kind.replace(/Type(Definition|Extension)$/, '');
    const type = types.get(node.name.value) ?? {
      kind,
      members: [],
      isEntity: false,
      isShared: !isVersion2 || kind !== 'Object',
      shareableFields: [],
      externalFields: [],
    };
    types.set(node.name.value, type);
    const members = membersOf(node).filter(({ name }) => !FEDERATION_FIELDS.has(name.value));
    type.members.push(...members.map(({ name }) => name.value));
    const shareable = members.filter((member) => has(node, '@shareable') || has(member, '@shareable'));
    type.shareableFields.push(...shareable.map(({ name }) => name.value));
    type.externalFields.push(
      ...members.filter((member) => has(member, '@external')).map(({ name }) => name.value),
    );
    type.isEntity ||= has(node, '@key');
    type.isShared ||=
      type.isEntity || shareable.length > 0 || ('interfaces' in node && !!node.interfaces?.length);
  }
  return types;
}

function membersOf(
  node: TypeDefinitionNode | TypeExtensionNode,
): readonly { name: NameNode; directives?: readonly { name: NameNode }[] }[] {
  if (node.kind === Kind.SCALAR_TYPE_DEFINITION || node.kind === Kind.SCALAR_TYPE_EXTENSION) return [];
  return (
    ('fields' in node && node.fields) ||
    ('values' in node && node.values) ||
    ('types' in node && node.types) ||
    []
  );
}
