// The floor: node:http and one Redis read, batched as in Gatehouse. It is sent the same requests as Gatehouse.
import { Redis } from 'ioredis';
import { listen, readBody, sendJson } from './listen.js';

const redis = new Redis(process.env.REDIS_URL);
let waiting = [];

async function answerAll() {
  const batch = waiting;
  waiting = [];
  const values = await redis.mget(batch.map(({ key }) => key));
  batch.forEach(({ response }, index) => sendJson(response, values[index]));
}

listen((request, response) =>
  readBody(request, () => {
    if (waiting.push({ key: `bench:${request.headers.authorization.slice(-32)}`, response }) === 1)
      setImmediate(answerAll);
  }),
);
