import { existsSync } from 'node:fs';
import { writeFile } from 'node:fs/promises';
import { dirname, relative, resolve, sep } from 'node:path';
import { parseArgs } from 'node:util';
import { loadSettings } from '../config/load-settings.js';
import { packageFile } from '../config/package-file.js';
import { messageOf, SetupError } from '../errors.js';
import { draftFile } from '../gateway/init/draft-file.js';
import type { Draft } from '../gateway/init/print-file.js';
import { policyOf } from '../wiring/foundation.js';
import { buildOwnApi } from './rules.js';

export async function run(args: string[]): Promise<void> {
  const { values, positionals: urls } = parseArgs({
    args,
    allowPositionals: true,
    options: {
      output: { type: 'string', default: 'gateway.yaml' },
      force: { type: 'boolean' },
      name: { type: 'string', multiple: true, default: [] },
      header: { type: 'string', multiple: true, default: [] },
      schema: { type: 'string' },
    },
  });
  const { output, force, schema } = values;
  if (urls.length === 0)
    throw new SetupError("Give the service's URL, as in: gatehouse init http://localhost:4001/graphql");
  // One service's secret must not be sent to another.
  if (urls.length > 1 && (schema || values.header.length > 0))
    throw new SetupError('--header and --schema are for one URL. Add the other services to the file.');
  if (values.name.length > urls.length) throw new SetupError('There are more names than URLs.');
  const isPrinted = output === '-';
  const exists = new SetupError(
    `${output} exists. Replace it with --force, or choose another with --output.`,
  );
  if (!isPrinted && !force && existsSync(output)) throw exists;

  const folder = isPrinted ? process.cwd() : dirname(resolve(output));
  const headers = Object.fromEntries(values.header.map(readHeader));
  const drafts = urls.map((url, index): Draft => ({
    name: values.name[index] ?? (index === 0 ? 'app' : `app${index + 1}`),
    url: /^\w+:\/\//.test(url) ? url : `http://${url}`,
    schema: schema && relative(folder, schema),
    headers,
  }));
  const settings = loadSettings();
  const { text: draft, warnings } = await draftFile(drafts, {
    folder,
    policy: policyOf(settings),
    ownApi: () => buildOwnApi(settings),
  });
  const text = `# yaml-language-server: $schema=${schemaPathFrom(folder)}\n${draft}`;
  for (const warning of warnings) console.error(`gatehouse: warning: ${warning}`);
  if (isPrinted) return void process.stdout.write(text);

  const mode = values.header.length > 0 ? 0o600 : 0o666;
  await writeFile(output, text, { flag: force ? 'w' : 'wx', mode }).catch((error: NodeJS.ErrnoException) => {
    throw error.code === 'EEXIST'
      ? exists
      : new SetupError(`${output} cannot be written: ${messageOf(error)}`);
  });
  console.log(`Wrote ${output}. Read it, and then:
  GATEWAY_CONFIG=${output} npx gatehouse rules
  GATEWAY_CONFIG=${output} npx gatehouse serve`);
}

/** By way of node_modules if it can be, since pnpm's real path holds the version. */
function schemaPathFrom(folder: string): string {
  const installed = 'node_modules/graphql-gatehouse/gateway.schema.json';
  if (existsSync(resolve(folder, installed))) return `./${installed}`;
  return relative(folder, packageFile('gateway.schema.json')).replaceAll(sep, '/');
}

function readHeader(written: string): [string, string] {
  const [, name, value] = /^\s*([\w-]+)\s*:\s*(\S.*?)\s*$/.exec(written) ?? [];
  if (!name || !value) throw new SetupError('Write --header as "name: value".');
  return [name.toLowerCase(), value];
}
