import { pino } from 'pino';
import pretty from 'pino-pretty';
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

/** JSON lines, or coloured text on a terminal. */
export function createLogger(
  { logLevel, logFormat }: Pick<Settings, 'logLevel' | 'logFormat'>,
  destination: NodeJS.WriteStream = process.stdout,
): Logger {
  const options = { level: logLevel, base: null };
  const readable = logFormat === 'pretty' || (logFormat === 'auto' && destination.isTTY);
  return readable
    ? pino(
        options,
        pretty({ destination, colorize: destination.isTTY, singleLine: true, translateTime: 'SYS:HH:MM:ss' }),
      )
    : pino(options, destination);
}

/** What may be logged of an error. Drivers hang the query's parameters on theirs, and those can be secrets. */
export function loggable(error: unknown): { error: { message: string; stack?: string } } {
  return { error: { message: messageOf(error), stack: (error as Error | undefined)?.stack } };
}
