import { Kind, type ValueNode } from 'graphql';
import { limitExceeded } from '../errors.js';

const MAX_INPUT_DEPTH = 64;
const TOO_DEEP = `An input value may be nested at most ${MAX_INPUT_DEPTH} deep.`;

/** Values are coerced, printed and forwarded by recursive code, which a deep enough one would overflow. */
export function checkInputDepth(value: unknown, depthLeft = MAX_INPUT_DEPTH): void {
  if (typeof value !== 'object' || value === null) return;
  if (depthLeft === 0) throw limitExceeded(TOO_DEEP);
  for (const inner of Object.values(value)) checkInputDepth(inner, depthLeft - 1);
}

/** The same for a value that is written in the query. */
export function checkLiteralDepth(node: ValueNode, depthLeft = MAX_INPUT_DEPTH): void {
  if (node.kind !== Kind.LIST && node.kind !== Kind.OBJECT) return;
  if (depthLeft === 0) throw limitExceeded(TOO_DEEP);
  for (const inner of node.kind === Kind.LIST ? node.values : node.fields.map(({ value }) => value))
    checkLiteralDepth(inner, depthLeft - 1);
}
