// Time and peak resident memory of `gatehouse users import` into MySQL.
//
//   TEST_DATABASE_URL=mysql://root@127.0.0.1:3306 node bench/import.js [ROWS...] [--format csv|json|jsonl] [--random]
//
// Ids and addresses count up, as in a table dumped in order. --random scatters both, which is harder on indexes.
import { spawn } from 'node:child_process';
import { randomBytes, randomUUID } from 'node:crypto';
import { once } from 'node:events';
import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { cpus, tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { fileURLToPath } from 'node:url';
import { parseArgs } from 'node:util';
import bcrypt from 'bcryptjs';
import mysql from 'mysql2/promise';

const MAX_MEGABYTES = 300;
/** Ten times the rows may take twelve times as long. */
const MAX_SLOWDOWN = 1.2;
const DEADLINE_MS = 30 * 60_000;
const CLI = fileURLToPath(new URL('../dist/cli/main.js', import.meta.url));
const REPORT_PEAK = `data:text/javascript,process.on('exit',()=>console.log('peak',process.resourceUsage().maxRSS))`;
const HASH = bcrypt.hashSync('plum orbit lantern 47', 10);

const FORMATS = {
  csv: {
    start: 'id,email,username,name,password_hash,email_verified\n',
    row: (user) => Object.values(user).join(),
    between: '\n',
    end: '\n',
  },
  json: { start: '{"users":[', row: JSON.stringify, between: ',', end: ']}' },
  jsonl: { start: '', row: JSON.stringify, between: '\n', end: '\n' },
};

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { format: { type: 'string', default: 'csv' }, random: { type: 'boolean', default: false } },
});
const sizes = positionals.length > 0 ? positionals.map(Number) : [100_000, 1_000_000];
const format = FORMATS[values.format];
const serverUrl = process.env.TEST_DATABASE_URL;
if (!serverUrl || !format || !sizes.every((size) => Number.isInteger(size) && size > 0)) {
  console.error(
    'Usage: TEST_DATABASE_URL=mysql://… node bench/import.js [ROWS...] [--format csv|json|jsonl] [--random]',
  );
  process.exit(2);
}

function user(number) {
  const handle = values.random ? randomBytes(8).toString('hex') : `user${number}`;
  const id = values.random ? randomUUID() : String(number);
  return {
    id,
    email: `${handle}@example.com`,
    username: handle,
    name: `User ${number}`,
    password_hash: HASH,
    email_verified: true,
  };
}

function* fileOf(rows) {
  yield format.start;
  for (let done = 0; done < rows; done += 1000) {
    const some = Array.from({ length: Math.min(1000, rows - done) }, (_, index) =>
      format.row(user(done + index + 1)),
    );
    yield (done > 0 ? format.between : '') + some.join(format.between);
  }
  yield format.end;
}

async function gatehouse(args, options) {
  const startedAt = performance.now();
  const child = spawn(process.execPath, ['--import', REPORT_PEAK, CLI, ...args], {
    ...options,
    stdio: ['ignore', 'pipe', 'inherit'],
    timeout: DEADLINE_MS,
  });
  const [output, [status]] = await Promise.all([text(child.stdout), once(child, 'close')]);
  if (status !== 0) throw new Error(`gatehouse ${args.join(' ')} failed:\n${output.slice(-2000)}`);
  return {
    seconds: (performance.now() - startedAt) / 1000,
    megabytes: (/peak (\d+)/.exec(output)[1] * 1024) / 1e6,
  };
}

async function measure(server, rows) {
  const folder = await mkdtemp(join(tmpdir(), 'gatehouse-bench-'));
  const name = `gatehouse_bench_${randomBytes(6).toString('hex')}`;
  const url = Object.assign(new URL(serverUrl), { pathname: `/${name}` });
  const options = {
    cwd: folder,
    env: { DATABASE_URL: url.href, AUTH_SECRET: randomBytes(24).toString('hex') },
  };
  try {
    await server.query(`CREATE DATABASE ${name}`);
    await writeFile(join(folder, 'users'), fileOf(rows));
    await gatehouse(['migrate'], options);
    const result = await gatehouse(['users', 'import', 'users'], options);
    const [[{ stored }]] = await server.query(`SELECT COUNT(*) AS \`stored\` FROM ${name}.users`);
    if (stored !== rows) throw new Error(`${stored} of ${rows} users were stored`);
    return { rows, ...result };
  } finally {
    await server.query(`DROP DATABASE IF EXISTS ${name}`);
    await rm(folder, { recursive: true });
  }
}

const server = await mysql.createConnection(serverUrl);
const results = [];
try {
  const [[{ version, pool }]] = await server.query(
    'SELECT VERSION() AS version, @@innodb_buffer_pool_size AS pool',
  );
  console.log(
    `Node ${process.version}, ${cpus().length} × ${cpus()[0].model}, ${version} with a buffer pool of ${pool / 2 ** 20} MiB`,
  );
  for (const rows of sizes) {
    results.push(await measure(server, rows));
    const { seconds, megabytes } = results.at(-1);
    console.log(
      `${rows.toLocaleString('en')} rows of ${values.format}: ${seconds.toFixed(1)} s, peak ${megabytes.toFixed(0)} MB`,
    );
  }
} finally {
  await server.end();
}

const [first, last] = [results[0], results.at(-1)];
const [ratio, allowed] = [last.seconds / first.seconds, (MAX_SLOWDOWN * last.rows) / first.rows];
const met = ratio <= allowed && results.every(({ megabytes }) => megabytes < MAX_MEGABYTES);
console.log(
  `Time ratio ${ratio.toFixed(1)}. The target, at most ${allowed.toFixed(1)} and under ${MAX_MEGABYTES} MB, is ${met ? 'met' : 'missed'}.`,
);
process.exitCode = met ? 0 : 1;
