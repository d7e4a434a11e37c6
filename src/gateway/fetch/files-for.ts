import { OperationTypeNode } from 'graphql';
import type { Uploads } from '../../access/uploads.js';
import { GatehouseError } from '../../errors.js';
import type { Request } from '../plan/plan.js';

/**
 * The uploads, if a request's variables name a file. Throws if that request may take none. A query may be sent twice,
 * or before its operation is judged, as a look-up is.
 */
export function filesFor(
  uploads: Uploads,
  request: Request,
  variables: string | undefined,
): Uploads | undefined {
  if (!variables || !uploads.areNamedIn(variables)) return undefined;
  if (request.operation === OperationTypeNode.MUTATION && !request.document) return uploads;
  throw new GatehouseError('BAD_USER_INPUT', "Only a service's mutation can take a file.");
}
