import { expect, test } from '@jest/globals';
import fc from 'fast-check';
import {
  getArgumentValues,
  graphql,
  isAbstractType,
  parse,
  TypeInfo,
  validate,
  visit,
  visitWithTypeInfo,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { compileRules } from '../../src/access/compile-rules.js';
import { decide } from '../../src/access/decide.js';
import { DEFAULT_ROLES, DEFAULT_TEAM_ROLES, Ladder } from '../../src/access/ladder.js';
import { readGuards } from '../../src/access/read-guards.js';
import type { Result } from '../support/client.js';
import { errorsOf, startGateway } from '../support/gateway.js';
import { plain, startService, subgraph, type SeenRequest } from '../support/graphql-service.js';
import { randomGraph, randomOperation, SCOPES, type Pick } from '../support/random-graph.js';
import { withHardJoins } from './hard-joins.js';

const SEED = Number(process.env.TEST_SEED ?? 20_260_401);
const GRAPHS = Number(process.env.TEST_GRAPHS ?? 8);
const OPERATIONS_PER_GRAPH = 50;
const POLICY = {
  roles: new Ladder(DEFAULT_ROLES),
  teamRoles: new Ladder(DEFAULT_TEAM_ROLES),
  scopes: SCOPES,
};

const picks = fc.noBias(fc.gen()).map(
  (draw): Pick =>
    (limit) =>
      draw(fc.nat, { max: limit - 1 }),
);
const hardGraphs = picks.map((pick) => withHardJoins(pick, randomGraph(pick)));
const graphs = [
  ...fc.sample(picks.map(randomGraph), { seed: SEED, numRuns: GRAPHS }),
  ...fc.sample(hardGraphs, { seed: SEED, numRuns: Math.ceil(GRAPHS / 2) }),
];

/** Each field that a request asks of each object type, with its arguments. */
function fieldsAskedFor(schema: GraphQLSchema, { query, variables }: SeenRequest, joinFields: string[]) {
  const typeInfo = new TypeInfo(schema);
  const asked: { coordinate: string; args: Record<string, unknown> }[] = [];
  const visitor = visitWithTypeInfo(typeInfo, {
    Field(node) {
      if ([...joinFields, '__typename', '_entities'].includes(node.name.value)) return;
      const parent = typeInfo.getParentType() as GraphQLObjectType;
      const args = getArgumentValues(typeInfo.getFieldDef()!, node, variables);
      for (const type of isAbstractType(parent) ? schema.getPossibleTypes(parent) : [parent]) {
        asked.push({ coordinate: `${type.name}.${node.name.value}`, args });
      }
    },
  });
  visit(parse(query), visitor);
  return asked;
}

test.each(graphs.map((graph, index) => [index, graph] as const))(
  'graph %i: the gateway answers as guardSchema does, and asks for no refused field',
  async (index, graph) => {
    const { rules, defaultAccess } = graph;
    const services = await Promise.all(
      graph.services.map((name) => startService(name, subgraph(graph.sdl(name), graph.resolvers(name)))),
    );
    const server = await startGateway(services, {
      rules,
      defaultAccess,
      scopes: SCOPES,
      pollInterval: 'off',
    });
    const people = [
      await server.signUp(),
      await server.signUp({ teamName: 'Crew' }),
      await server.signUpAs('ADMIN'),
    ];
    await server.stores.sql('UPDATE users SET emailVerified = 1 WHERE id = ?', [people[1].id]);

    const written = plain(graph.sdl(), graph.resolvers());
    const schema = server.gatehouse.guardSchema(written, { scopes: SCOPES, defaultAccess });
    const book = compileRules(written, readGuards(written), POLICY, defaultAccess);
    const seen = { refusals: 0, fetches: 0, unplannable: 0 };

    const clients = [...people, server.guest];
    const cases = picks.map((pick) => ({
      who: pick(clients.length),
      ...randomOperation(
        pick,
        graph,
        people.map(({ id }) => id),
      ),
    }));
    const property = fc.asyncProperty(cases, async ({ who, source, variables }) => {
      const client = clients[who];
      fc.pre(validate(schema, parse(source)).length === 0);
      const headers = new Headers(client.token ? { authorization: `Bearer ${client.token}` } : {});
      const contextValue = await server.gatehouse.context(new Request(server.url, { headers }));
      const expected = await graphql({ schema, source, variableValues: variables, contextValue });
      for (const service of services) service.takeQueries();
      const actual = await client.send(source, variables);

      if (errorsOf(actual).some((error) => error.endsWith('LIMIT_EXCEEDED'))) {
        seen.unplannable++;
      } else {
        // As text, so that the order of the fields counts too.
        expect(JSON.stringify(actual.data)).toBe(JSON.stringify(expected.data));
        expect(errorsOf(actual).sort()).toEqual(errorsOf(expected as Result<unknown>).sort());
      }
      const asked = services.flatMap((service) =>
        service.requests.flatMap((each) => fieldsAskedFor(service.schema, each, graph.joinFields)),
      );
      const { caller } = contextValue.gatehouse;
      expect(asked.filter(({ coordinate, args }) => decide(book.get(coordinate)!, caller, args))).toEqual([]);
      seen.refusals += errorsOf(actual).length;
      seen.fetches += asked.length;
    });
    await fc.assert(property, {
      seed: SEED + index,
      numRuns: OPERATIONS_PER_GRAPH,
      includeErrorInReport: true,
    });

    // A hard join may be declined, but never answered wrongly.
    expect(seen.unplannable).toBeLessThanOrEqual(index < GRAPHS ? 0 : OPERATIONS_PER_GRAPH / 2);
    expect(seen.refusals).toBeGreaterThan(0);
    expect(seen.fetches).toBeGreaterThan(0);
    await server.gatehouse.close();
  },
);
