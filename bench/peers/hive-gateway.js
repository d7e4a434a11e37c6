// With its Rust planner, which is the faster. No auth, no logging, and no merging of identical requests.
// CLIENT=undici replaces its HTTP client.
import { readFileSync } from 'node:fs';
import { createGatewayRuntime, useCustomFetch } from '@graphql-hive/gateway-runtime';
import { unifiedGraphHandler } from '@graphql-hive/router-runtime';
import http from '@graphql-mesh/transport-http';
import { fastFetch } from './fast-fetch.js';
import { listen } from './listen.js';

listen(
  createGatewayRuntime({
    supergraph: readFileSync(process.env.SUPERGRAPH, 'utf8'),
    transports: { http },
    logging: false,
    plugins: () => (process.env.CLIENT === 'undici' ? [useCustomFetch(fastFetch)] : []),
    inboundInflightRequestDeduplication: false,
    transportEntries: { '*.http': { options: { deduplicateInflightRequests: false } } },
    unifiedGraphHandler,
  }),
);
