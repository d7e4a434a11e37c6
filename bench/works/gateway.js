import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { composeServices } from '../../node_modules/@theguild/federation-composition/esm/index.js';
import { parse } from 'graphql';
import { graphqlRequest } from '../lib/connection.js';
import { install, temporaryFolder } from '../lib/gatehouse.js';
import { cycle } from '../lib/jobs.js';
import { compare, printRatio, throughput } from '../lib/load.js';
import { startProgram } from '../lib/processes.js';
import { answerFor, QUERY, SUBGRAPHS } from '../peers/shop.js';

const RULES = {
  'Query.orders': '@auth',
  'Product.price': '@hasRole(role: "USER")',
  Seller: '@auth(verifiedEmail: true)',
};

/** Each request has a variable of its own, so no two in flight are the same. */
export function shopping(people, { signedIn }) {
  return cycle(
    people.map(({ token }, page) => {
      const expected = answerFor(page);
      return {
        bytes: graphqlRequest(QUERY, { page }, signedIn && token),
        check: (body) => body === expected,
      };
    }),
  );
}

export async function startShop() {
  const { url } = await startProgram('bench/peers/subgraphs.js', { cores: '1' });
  const services = Object.keys(SUBGRAPHS).map((name) => ({ name, url: `${url}/${name}` }));
  const folder = temporaryFolder();
  const write = (name, text) => (writeFileSync(join(folder, name), text), join(folder, name));
  const { supergraphSdl } = composeServices(
    services.map((service) => ({ ...service, typeDefs: parse(SUBGRAPHS[service.name].sdl) })),
  );
  return {
    url,
    supergraph: write('supergraph.graphql', supergraphSdl),
    guarded: write('guarded.yaml', JSON.stringify({ services, rules: RULES })),
    open: write('open.yaml', JSON.stringify({ services, defaultAccess: 'public' })),
  };
}

export async function run() {
  const [shop, { people, start }] = [await startShop(), await install({ users: 1000 })];
  const peer = (name, env) =>
    startProgram(`bench/peers/${name}.js`, { env: { SUPERGRAPH: shop.supergraph, ...env } });
  const contender = ({ url }, signedIn) => {
    const job = shopping(people, { signedIn });
    // Each has stood idle for most of a minute, so its heap has shrunk and its connections and keys are gone.
    return () => throughput(url, job, { seconds: 2 }).then(() => throughput(url, job));
  };

  const contenders = {
    'Gatehouse, with rules': contender(await start({ GATEWAY_CONFIG: shop.guarded }), true),
    'Apollo Gateway': contender(await peer('apollo-gateway'), false),
    'Hive Gateway': contender(await peer('hive-gateway'), false),
    'Apollo Gateway, given undici': contender(await peer('apollo-gateway', { CLIENT: 'undici' }), false),
    'Hive Gateway, given undici': contender(await peer('hive-gateway', { CLIENT: 'undici' }), false),
    'the three fetches by hand': contender(await peer('bare-joins', { SUBGRAPHS: shop.url }), false),
  };
  const [ours, apollo, hive, tunedApollo, tunedHive, bare] = await compare('/s', contenders);
  printRatio('to the faster peer, with its own HTTP client', ours / Math.max(apollo, hive));
  printRatio('to the faster peer, given undici', ours / Math.max(tunedApollo, tunedHive));
  printRatio('to the floor', ours / bare);
}
