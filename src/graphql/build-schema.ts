import 'reflect-metadata';
import { specifiedDirectives, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, getMetadataStorage, type NonEmptyArray, type PubSub } from 'type-graphql';
import { guardDirectives } from '../access/directives.js';

function needsPubSub(): never {
  throw new Error('A subscription with topics needs the pubSub option of createGatehouse.');
}

/** type-graphql insists on one as soon as there is a subscription, even one that brings its own stream. */
const NO_PUB_SUB: PubSub = { publish: needsPubSub, subscribe: needsPubSub };

/** Builds a schema from instances of type-graphql resolver classes. Its guards are written, not yet enforced. */
export function buildSchema(resolvers: readonly object[], pubSub: PubSub = NO_PUB_SUB): GraphQLSchema {
  const instances = new Map(resolvers.map((resolver) => [resolver.constructor, resolver]));
  // A build adds the fields of its @FieldResolvers to metadata that the whole process shares. Left there,
  // one instance's added fields would turn up in the next one's User.
  const fieldsBefore = getMetadataStorage().objectTypes.map((type) => [type, type.fields?.slice()] as const);
  try {
    return buildSchemaSync({
      resolvers: [...instances.keys()] as unknown as NonEmptyArray<new () => object>,
      container: { get: (resolverClass: new () => object) => instances.get(resolverClass) },
      directives: [...specifiedDirectives, ...guardDirectives()],
      validate: false,
      pubSub,
    });
  } finally {
    for (const [type, fields] of fieldsBefore) type.fields = fields;
  }
}
