import { locatedError, type GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from '../config/logger.js';
import { maskError, reportErrors } from './mask-errors.js';

export interface ErrorObservers {
  logger: Logger;
  onRefusal: (code: unknown) => void;
}

/** Logs, masks and counts the errors of an operation that did not go through Apollo Server, as it would have. */
export function presentErrors(
  errors: readonly GraphQLError[],
  requestId: string,
  { logger, onRefusal }: ErrorObservers,
): GraphQLFormattedError[] {
  // An error thrown by a stream itself has no path, which would pass it off as a fault in the request.
  const located = errors.map((error) =>
    error.originalError && !error.path && !error.nodes ? asFieldError(error.originalError) : error,
  );
  reportErrors(located, requestId, logger);
  return located.map((error) => {
    const { path, ...formatted } = maskError(
      withCode(error, error.path ? 'INTERNAL_SERVER_ERROR' : 'BAD_USER_INPUT').toJSON(),
      error,
    );
    onRefusal(formatted.extensions?.code);
    return path?.length ? { ...formatted, path } : formatted;
  });
}

export function withCode(error: GraphQLError, code: string): GraphQLError {
  error.extensions.code ??= code;
  return error;
}

export function asFieldError(error: unknown): GraphQLError {
  return locatedError(error, undefined, []);
}
