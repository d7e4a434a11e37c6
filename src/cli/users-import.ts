import { SetupError } from '../errors.js';

export function run(_args: string[]): Promise<void> {
  return Promise.reject(new SetupError('This build lacks that command.'));
}
