import { parseArgs } from 'node:util';
import { loadSettings } from '../config/load-settings.js';
import { SetupError } from '../errors.js';
import { loadLanguages } from '../languages/load-languages.js';
import { parseTag } from '../languages/tags.js';

export async function run(args: string[]): Promise<void> {
  const { positionals } = parseArgs({ args, allowPositionals: true });
  const tag = positionals.length <= 1 && parseTag(positionals[0] ?? 'en');
  if (!tag) throw new SetupError('Give one language tag, such as fr or pt-BR.');
  const { lines } = (await loadLanguages(loadSettings())).choose(`${tag.name}, en;q=0.5`);
  console.log(JSON.stringify({ [tag.name]: lines }, null, 2));
}
