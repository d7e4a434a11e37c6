// The floor: node:http and one Redis read, pipelined. It is sent the same requests as Gatehouse.
import { Redis } from 'ioredis';
import { listen, readBody, sendJson } from './listen.js';

const redis = new Redis(process.env.REDIS_URL, { enableAutoPipelining: true });

listen((request, response) =>
  readBody(request, async () =>
    sendJson(response, await redis.get(`bench:${request.headers.authorization.slice(-32)}`)),
  ),
);
