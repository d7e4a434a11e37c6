import { GraphQLError } from 'graphql';

/** Every code that Gatehouse refuses an operation with. */
export const ERROR_CODES = [
  'UNAUTHENTICATED',
  'INVALID_TOKEN',
  'TOKEN_EXPIRED',
  'SESSION_EXPIRED',
  'SESSION_REPLACED',
  'FORBIDDEN',
  'INVALID_CREDENTIALS',
  'INVALID_CODE',
  'TWO_FACTOR_REQUIRED',
  'SSO_REQUIRED',
  'REAUTHENTICATION_REQUIRED',
  'EMAIL_NOT_VERIFIED',
  'ACCOUNT_DISABLED',
  'USER_EXISTS',
  'WEAK_PASSWORD',
  'BAD_USER_INPUT',
  'NOT_FOUND',
  'CONFLICT',
  'RATE_LIMITED',
  'LIMIT_EXCEEDED',
  'SERVICE_UNAVAILABLE',
  'PERSISTED_QUERY_NOT_FOUND',
  'OPERATION_NOT_TRUSTED',
] as const;

export type ErrorCode = (typeof ERROR_CODES)[number];

/** A refusal as plain data, for code that decides without throwing. */
export interface Refusal {
  readonly code: ErrorCode;
  readonly message: string;
}

interface ErrorDetails {
  /** The input that was wrong. */
  field?: string;
  /** Seconds until the same operation may succeed. */
  retryAfter?: number;
  /** Logged, and never sent to the caller. */
  cause?: unknown;
}

/**
 * An error whose message is meant for the caller. Any other error is masked.
 *
 * @example throw new GatehouseError('NOT_FOUND', 'There is no such order.');
 */
export class GatehouseError extends GraphQLError {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string, { cause, ...details }: ErrorDetails = {}) {
    super(message, { extensions: { code, ...details } });
    this.name = 'GatehouseError';
    this.code = code;
    if (cause !== undefined) this.cause = cause;
  }

  static from({ code, message }: Refusal): GatehouseError {
    return new GatehouseError(code, message);
  }
}

export function badInput(field: string, message: string): GatehouseError {
  return new GatehouseError('BAD_USER_INPUT', message, { field });
}

export function limitExceeded(message: string): GatehouseError {
  return new GatehouseError('LIMIT_EXCEEDED', message);
}

/** A fault that the operator can mend. The command line prints its message with no stack trace. */
export class SetupError extends Error {
  override readonly name = 'SetupError';

  static listing(heading: string, problems: readonly string[]): SetupError {
    return new SetupError([heading, ...problems.map((problem) => `  - ${problem}`)].join('\n'));
  }
}

/** The message of anything thrown. A refused connection to a name with two addresses has only a code. */
export function messageOf(error: unknown): string {
  const { message, code } = (error ?? {}) as { message?: string; code?: string };
  return message || code || String(error);
}
