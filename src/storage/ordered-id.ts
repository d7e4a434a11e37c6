import { randomUUID } from 'node:crypto';

let sequence = 0;
let lastMs = 0;

/** A UUID of version 7 (RFC 9562). Ids from one process sort in the order in which they were made. */
export function orderedId(): string {
  const now = Date.now();
  if (now > lastMs || sequence === 0xfff) [lastMs, sequence] = [Math.max(now, lastMs + 1), 0];
  else sequence++;
  const time = lastMs.toString(16).padStart(12, '0');
  return `${time.slice(0, 8)}-${time.slice(8)}-7${sequence.toString(16).padStart(3, '0')}${randomUUID().slice(18)}`;
}
