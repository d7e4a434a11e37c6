// Imports in src/ point down this list or stay within a row, and no folders import each other in a circle.
import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, normalize, sep } from 'node:path';
import ts from 'typescript';

const LAYERS = [
  ['cli', 'index', 'gatehouse', 'wiring', 'verifier'],
  ['http', 'gateway', 'graphql', 'tracing'],
  ['sign-in', 'account', 'admin', 'importing'],
  ['sessions', 'teams', 'two-factor', 'passwords', 'api-keys', 'webhooks'],
  ['users', 'tokens', 'mail', 'outbox', 'audit', 'rate-limits'],
  ['storage', 'access', 'languages', 'places', 'config', 'errors', 'escape-html'],
  ['client'],
];
/** Parts that must load without the server, with all that they may import. */
const SEALED = { client: [], verifier: ['errors'], access: ['errors'] };

const partOf = (file) => file.split(sep)[0].replace(/\.[jt]s$/, '');
const layerOf = (part) => LAYERS.findIndex((parts) => parts.includes(part));

const problems = [];
const imports = new Map();
for (const file of readdirSync('src', { recursive: true }).filter((name) => name.endsWith('.ts'))) {
  const from = partOf(file);
  if (layerOf(from) < 0) problems.push(`src/${file}: "${from}" has no place in the layers`);
  for (const { fileName } of ts.preProcessFile(readFileSync(join('src', file), 'utf8')).importedFiles) {
    const to = fileName.startsWith('.') ? partOf(normalize(join(dirname(file), fileName))) : from;
    if (to === from) continue;
    imports.set(from, (imports.get(from) ?? new Set()).add(to));
    const allowed = SEALED[from]?.includes(to) ?? layerOf(to) >= layerOf(from);
    if (!allowed) problems.push(`src/${file}: ${from} may not import ${to}`);
  }
}

const acyclic = new Set();
function findCycles(path) {
  for (const next of imports.get(path.at(-1)) ?? []) {
    if (path.includes(next))
      problems.push(`a cycle: ${[...path.slice(path.indexOf(next)), next].join(' > ')}`);
    else if (!acyclic.has(next)) findCycles([...path, next]);
  }
  acyclic.add(path.at(-1));
}
for (const part of imports.keys()) findCycles([part]);

for (const problem of new Set(problems)) console.error(problem);
process.exitCode = problems.length > 0 ? 1 : 0;
