import { GatehouseError } from '../../errors.js';

const MAX_QUOTED_LENGTH = 100;

export function malformed(reason: string): GatehouseError {
  return new GatehouseError('BAD_USER_INPUT', `The upload is malformed: ${reason}.`);
}

export function tooLarge(message: string): GatehouseError {
  return Object.assign(new GatehouseError('LIMIT_EXCEEDED', message), { statusCode: 413 });
}

export function filesTooLarge(maxBytes: number): GatehouseError {
  return tooLarge(`The files of a request may be at most ${maxBytes} bytes together.`);
}

/** A client's text, for a message. */
export function quoted(text: string): string {
  return JSON.stringify(text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text);
}
