import 'reflect-metadata';
import { specifiedDirectives, type GraphQLSchema } from 'graphql';
import { buildSchemaSync, type NonEmptyArray } from 'type-graphql';
import { guardDirectives } from '../access/directives.js';

/** Builds a schema from instances of type-graphql resolver classes. Its guards are written, not yet enforced. */
export function buildSchema(resolvers: readonly object[]): GraphQLSchema {
  const instances = new Map(resolvers.map((resolver) => [resolver.constructor, resolver]));
  return buildSchemaSync({
    resolvers: [...instances.keys()] as unknown as NonEmptyArray<new () => object>,
    container: { get: (resolverClass: new () => object) => instances.get(resolverClass) },
    directives: [...specifiedDirectives, ...guardDirectives()],
    validate: false,
  });
}
