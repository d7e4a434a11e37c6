import { isUtf8 } from 'node:buffer';
import { createInterface } from 'node:readline/promises';
import { Writable } from 'node:stream';
import { buffer } from 'node:stream/consumers';
import { SetupError } from '../errors.js';

/** From a prompt that shows nothing, or from standard input. Never from an argument, which others can see. */
export async function readPassword(): Promise<string> {
  const password = process.stdin.isTTY
    ? await prompt()
    : decode(await buffer(process.stdin)).replace(/\r?\n$/, '');
  if (!password)
    throw new SetupError('No password was given. Type it at the prompt, or pipe it to standard input.');
  if (/[\r\n]/.test(password))
    throw new SetupError('Standard input must hold the password alone, on one line.');
  return password;
}

function decode(bytes: Buffer): string {
  if (!isUtf8(bytes) || bytes.includes(0))
    throw new SetupError('Standard input is not UTF-8, so the password would be stored wrongly.');
  return new TextDecoder().decode(bytes);
}

async function prompt(): Promise<string> {
  const hidden = new Writable({ write: (_chunk, _encoding, done): void => done() });
  const terminal = createInterface({ input: process.stdin, output: hidden, terminal: true, historySize: 0 });
  const lines = terminal[Symbol.asyncIterator]();
  const ask = async (label: string): Promise<string> => {
    process.stderr.write(label);
    const line = await lines.next();
    process.stderr.write('\n');
    if (line.done) throw new SetupError('Cancelled.');
    return line.value;
  };
  try {
    const password = await ask('Password: ');
    if (password !== (await ask('Once more: '))) throw new SetupError('The two passwords differ.');
    return password;
  } finally {
    terminal.close();
  }
}
