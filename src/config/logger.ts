import { createRequire } from 'node:module';
import { pino } from 'pino';
import { messageOf } from '../errors.js';
import type { Settings } from './settings.js';

type Log = (details: Record<string, unknown>, message: string) => void;

/** The part of pino's interface that Gatehouse calls. */
export interface Logger {
  debug: Log;
  info: Log;
  warn: Log;
  error: Log;
}

const dropLine = (): void => undefined;

/** JSON lines, or coloured text on a terminal. */
export function createLogger(
  { logLevel, logFormat }: Pick<Settings, 'logLevel' | 'logFormat'>,
  destination: NodeJS.WriteStream = process.stdout,
): Logger {
  // A log shipper that restarts closes the pipe. That may cost lines, but must not end the process.
  if (!destination.listeners('error').includes(dropLine)) destination.on('error', dropLine);
  const options = { level: logLevel, base: null };
  if (logFormat === 'json' || (logFormat === 'auto' && !destination.isTTY)) return pino(options, destination);
  const { prettyFactory } = createRequire(import.meta.url)('pino-pretty') as typeof import('pino-pretty');
  const prettify = prettyFactory({
    colorize: destination.isTTY,
    singleLine: true,
    translateTime: 'SYS:HH:MM:ss',
  });
  return pino(options, { write: (line) => destination.write(prettify(line)) });
}

/** What may be logged of an error. Drivers hang the query's parameters on theirs, and those can be secrets. */
export function loggable(error: unknown): { error: { message: string; stack?: string } } {
  return { error: { message: messageOf(error), stack: (error as Error | undefined)?.stack } };
}
