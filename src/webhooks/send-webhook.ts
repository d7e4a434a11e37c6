import { createHmac } from 'node:crypto';
import { messageOf } from '../errors.js';

const DEADLINE_MS = 10_000;

/** Posts a body, signed by the Standard Webhooks scheme. Throws unless the answer is a 2xx. */
export async function sendWebhook(url: string, key: Buffer, id: string, body: string): Promise<void> {
  // The time of this attempt, not of the event: receivers refuse old timestamps.
  const timestamp = String(Math.floor(Date.now() / 1000));
  const signature = createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64');
  const headers = {
    'content-type': 'application/json',
    'webhook-id': id,
    'webhook-timestamp': timestamp,
    'webhook-signature': `v1,${signature}`,
  };
  const response = await fetch(url, {
    method: 'POST',
    headers,
    body,
    redirect: 'manual',
    signal: AbortSignal.timeout(DEADLINE_MS),
  }).catch((error: Error) => {
    // fetch says only "fetch failed", and keeps the reason in its cause.
    throw new Error(messageOf(error.cause ?? error));
  });
  await response.body?.cancel();
  if (!response.ok) throw new Error(`The receiver answered ${response.status}`);
}
