import { cpus } from 'node:os';
import { cleanUp } from './lib/processes.js';

const QUICK = ['me', 'gateway', 'rules', 'rows', 'login', 'flood', 'faults', 'footprint'];
/** These take minutes, so they run only when they are named. */
const SLOW = ['scale', 'console', 'memory', 'big-schema', 'profile', 'sizes'];

const names = process.argv.length > 2 ? process.argv.slice(2) : QUICK;
const unknown = names.filter((name) => ![...QUICK, ...SLOW].includes(name));
if (unknown.length > 0) {
  console.error(`Unknown: ${unknown.join(', ')}. Choose from ${[...QUICK, ...SLOW].join(', ')}.`);
  process.exit(1);
}

console.log(`Node ${process.version} on ${cpus().length} × ${cpus()[0].model}`);
for (const name of names) {
  console.log(`\n── ${name}`);
  try {
    await (await import(`./works/${name}.js`)).run();
  } finally {
    await cleanUp();
  }
}
