import {
  getNamedType,
  isAbstractType,
  Kind,
  TypeInfo,
  visit,
  visitWithTypeInfo,
  type DocumentNode,
  type GraphQLNamedType,
  type GraphQLSchema,
  type NameNode,
} from 'graphql';
import type { Request } from '../plan/plan.js';
import type { Renames } from './renames.js';
import { representationRenamer } from './rename-representations.js';
import { typenameRenamer } from './rename-typenames.js';

/** What cannot be done in the text of a request, for a service with renames. */
export interface Translation {
  /** Gives each `__typename` in an answer the graph's name, in place. Undefined if none can differ. */
  readonly renameTypes: ((data: unknown) => void) | undefined;
  /** Gives the representations among the gateway's own variables the service's names. Undefined if there are none. */
  readonly renameVariables: ((variables: JoinedVariables | undefined) => JoinedVariables) | undefined;
}

export interface TranslatedRequest extends Request {
  readonly translation?: Translation;
}

/** As JSON, by name. */
type JoinedVariables = ReadonlyMap<string, string>;

const nameNode = (value: string): NameNode => ({ kind: Kind.NAME, value });

/** A request in a service's own names. A field keeps its key by an alias, so that data and errors' paths need no change. */
export function translateRequest(
  schema: GraphQLSchema,
  renames: Renames,
  request: DocumentNode,
): { document: DocumentNode; translation: Translation | undefined } {
  const isRenamed = ({ name }: GraphQLNamedType): boolean => renames.typeInService(name) !== name;
  const typeInfo = new TypeInfo(schema);
  const representations = new Set<string>();
  let asksForRenamedType = false;

  const document = visit(
    request,
    visitWithTypeInfo(typeInfo, {
      NamedType: { leave: (node) => ({ ...node, name: nameNode(renames.typeInService(node.name.value)) }) },
      Field: {
        leave(node) {
          const name = node.name.value;
          const parent = getNamedType(typeInfo.getParentType());
          if (name === '__typename') {
            asksForRenamedType ||= parent
              ? isRenamed(parent) ||
                (isAbstractType(parent) && schema.getPossibleTypes(parent).some(isRenamed))
              : renames.types.size > 0;
          }
          const value = name === '_entities' ? node.arguments?.[0]?.value : undefined;
          if (value?.kind === Kind.VARIABLE) representations.add(value.name.value);
          const own = parent ? renames.fieldInService(parent.name, name) : name;
          if (own === name) return undefined;
          const alias = node.alias ?? node.name;
          return { ...node, alias: alias.value === own ? undefined : alias, name: nameNode(own) };
        },
      },
    }),
  );
  if (!asksForRenamedType && representations.size === 0) return { document, translation: undefined };
  const rename = representationRenamer(schema, renames);
  const renameVariables: Translation['renameVariables'] = (variables = new Map()) =>
    new Map([...variables].map(([name, json]) => [name, representations.has(name) ? rename(json) : json]));
  const translation = {
    renameTypes: asksForRenamedType ? typenameRenamer(document, renames) : undefined,
    renameVariables: representations.size > 0 ? renameVariables : undefined,
  };
  return { document, translation };
}
