import { readFileSync } from 'node:fs';
import { messageOf, SetupError } from '../errors.js';

/** Reads a small file as editors save it: UTF-8 or UTF-16, with or without a byte-order mark, any line ending. */
export function readTextFile(path: string): string {
  let bytes: Buffer;
  try {
    bytes = readFileSync(path);
  } catch (error) {
    throw new SetupError(`Cannot read ${path}: ${messageOf(error)}`);
  }
  const text = new TextDecoder(encodingOf(bytes)).decode(bytes).replace(/\r\n?/g, '\n');
  // A legacy code page cannot be told from its neighbours, and a wrong guess would change a secret.
  const damagedLine = text.split('\n').findIndex((line) => /^[^#]*[\uFFFD\0]/.test(line));
  if (damagedLine >= 0) {
    throw new SetupError(`${path}, line ${damagedLine + 1}: this is not UTF-8 text. Save the file as UTF-8.`);
  }
  return text;
}

function encodingOf([first, second]: Buffer): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return 'utf-16le';
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return 'utf-16be';
  return 'utf-8';
}
