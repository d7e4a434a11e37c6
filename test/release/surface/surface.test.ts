import { readFileSync } from 'node:fs';
import { describe, expect, test } from '@jest/globals';
import {
  assertObjectType,
  buildSchema,
  DangerousChangeType,
  findBreakingChanges,
  findDangerousChanges,
  isObjectType,
  print,
  type GraphQLSchema,
} from 'graphql';
import { LATER_NAMES } from '../../../src/graphql/later-names.js';
import { releases } from '../recorded.js';
import { describeSurface, type Surface } from './describe-surface.js';

const manifest = JSON.parse(readFileSync('package.json', 'utf8'));
const surface = await describeSurface(manifest, (module) => import(`../../../src/${module}`));
// CI checks that this file is what the resolvers give.
const schema = buildSchema(readFileSync('schema.graphql', 'utf8'));

/** These change what an old operation means, or hand it a type that it has no case for. */
const SURPRISES = [DangerousChangeType.ARG_DEFAULT_VALUE_CHANGE, DangerousChangeType.TYPE_ADDED_TO_UNION];

function guardsOf(graph: GraphQLSchema) {
  const fields = Object.values(graph.getTypeMap())
    .filter(isObjectType)
    .flatMap((type) =>
      Object.values(type.getFields()).map(({ name, astNode }) => {
        const directives = [...(type.astNode?.directives ?? []), ...(astNode?.directives ?? [])];
        const guards = directives.filter((directive) => directive.name.value !== 'deprecated');
        return [`${type.name}.${name}`, guards.map(print).sort()];
      }),
    );
  return Object.fromEntries(fields);
}

test('there is a release to compare with', () => {
  expect(releases().map(({ version }) => version)).toContain('0.1.0');
});

describe.each(releases())('what was written for $version', (release) => {
  const releasedSchema = buildSchema(release.text('schema.graphql'));
  const released = release.json<Surface>('surface.json');

  test("each name that has been added since gives way to a service's", () => {
    const namesIn = (graph: GraphQLSchema) => [
      ...Object.keys(graph.getTypeMap()),
      // A service can add fields to no other type.
      ...['Query', 'Mutation', 'Subscription', 'User', 'Team'].flatMap((type) =>
        Object.keys(assertObjectType(graph.getType(type)).getFields()).map((field) => `${type}.${field}`),
      ),
    ];
    const known = new Set([...namesIn(releasedSchema), ...LATER_NAMES]);
    expect(namesIn(schema).filter((name) => !known.has(name))).toEqual([]);
  });

  test('the schema has no breaking change', () => {
    const surprises = findDangerousChanges(releasedSchema, schema).filter(({ type }) =>
      SURPRISES.includes(type),
    );
    expect([...findBreakingChanges(releasedSchema, schema), ...surprises]).toEqual([]);
  });

  test('each field has the guards that it had', () => {
    expect(guardsOf(schema)).toMatchObject(guardsOf(releasedSchema));
  });

  test.each(Object.keys(released) as (keyof Surface)[])('nothing is lost or changed in %s', (part) => {
    expect(surface[part]).toMatchObject(released[part]);
  });
});
