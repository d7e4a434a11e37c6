// The floor: node:http and one Redis read, batched as in Gatehouse. It is sent the same requests as Gatehouse.
import { Redis } from '../../node_modules/ioredis/built/index.js';
import { BatchedReads } from '../../dist/storage/batched-reads.js';
import { listen, readBody, sendJson } from './listen.js';

const redis = new Redis(process.env.REDIS_URL, { protocol: 2 });
const reads = new BatchedReads((keys) => redis.mget(keys));

listen((request, response) =>
  readBody(request, async () =>
    sendJson(response, await reads.read(`bench:${request.headers.authorization.slice(-32)}`)),
  ),
);
