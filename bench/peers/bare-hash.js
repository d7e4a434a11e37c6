// bcryptjs at Gatehouse's default cost, on one thread, with nothing around it.
import bcrypt from '../../node_modules/bcryptjs/index.js';
import { listen, readBody, sendJson } from './listen.js';

const hash = bcrypt.hashSync(process.env.PASSWORD, 10);

listen((request, response) =>
  readBody(request, (body) => sendJson(response, String(bcrypt.compareSync(JSON.parse(body), hash)))),
);
