// They share a core with the load, so each remembers its answers: the gateway is what is measured.
import { buildSubgraphSchema } from '@apollo/subgraph';
import { graphql, parse } from 'graphql';
import { listen, readBody, sendJson } from './listen.js';
import { SUBGRAPHS } from './shop.js';

const schemas = Object.fromEntries(
  Object.entries(SUBGRAPHS).map(([name, { sdl, resolvers }]) => [
    `/${name}`,
    buildSubgraphSchema({ typeDefs: parse(sdl), resolvers }),
  ]),
);
const answers = new Map();

listen((request, response) =>
  readBody(request, async (body) => {
    const key = request.url + body;
    if (!answers.has(key)) {
      const { query: source, variables: variableValues } = JSON.parse(body);
      answers.set(
        key,
        JSON.stringify(await graphql({ schema: schemas[request.url], source, variableValues })),
      );
    }
    sendJson(response, answers.get(key));
  }),
);
