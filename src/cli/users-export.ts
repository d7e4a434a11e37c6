import { pipeline } from 'node:stream/promises';
import { parseArgs } from 'node:util';
import { loadSettings } from '../config/load-settings.js';
import { messageOf, SetupError } from '../errors.js';
import { EXPORT_FORMATS } from '../importing/export-formats.js';
import { exportUsers } from '../importing/export-users.js';
import { counted } from '../importing/wording.js';
import { withServices } from './with-services.js';
import { writePrivateFile } from './write-private-file.js';

export async function run(args: string[]): Promise<void> {
  const { values } = parseArgs({
    args,
    options: {
      output: { type: 'string', short: 'o' },
      format: { type: 'string' },
      'second-factors': { type: 'boolean', default: false },
    },
  });
  const output = values.output === '-' ? undefined : values.output;
  const format = EXPORT_FORMATS.get(
    values.format?.toLowerCase() ?? (/\.csv$/i.test(output ?? '') ? 'csv' : 'jsonl'),
  );
  if (!format) throw new SetupError('--format must be jsonl or csv.');

  let [exported, withoutSecondFactor] = [0, 0];
  await withServices(loadSettings(), async ({ database, vault }) => {
    const text = (async function* (): AsyncGenerator<string> {
      yield format.start;
      for await (const users of exportUsers(database, values['second-factors'] ? vault : null)) {
        exported += users.length;
        withoutSecondFactor += users.filter((user) => user.twoFactorEnabled && !user.secondFactor).length;
        yield users.map((user) => format.line(user)).join('');
      }
    })();
    await (output ? writePrivateFile(output, text) : pipeline(text, process.stdout, { end: false })).catch(
      (error: NodeJS.ErrnoException) => {
        throw error.syscall
          ? new SetupError(`Cannot write ${output ?? 'the export'}: ${messageOf(error)}`)
          : error;
      },
    );
  });

  console.error(`Exported ${counted(exported, 'user')}${output ? ` to ${output}` : ''}.`);
  if (withoutSecondFactor > 0) {
    console.error(
      `The second factors of ${counted(withoutSecondFactor, 'user')} are left out: imported from this file, ` +
        'they sign in without one until they enrol again. Add --second-factors to take them along.',
    );
  }
}
