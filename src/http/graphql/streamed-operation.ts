import type { FastifyRequest } from 'fastify';
import type { SubscribePayload } from 'graphql-ws';
import { badInput } from '../../errors.js';
import { jsonRefusal } from '../../graphql/json-limits.js';

/** The operation of a request for an event stream, as a socket would have carried it. */
export function readStreamedOperation(request: FastifyRequest): {
  payload: SubscribePayload;
  message: string;
} {
  const isGet = request.method === 'GET';
  const text = isGet ? searchAsJson(request.url) : request.bodyText;
  const payload: unknown = isGet ? JSON.parse(text) : request.body;
  if (!isMap(payload))
    throw badInput('query', 'An event stream carries one operation, sent as a JSON object.');
  for (const name of ['query', 'operationName'])
    if (typeof (payload[name] ?? '') !== 'string') throw badInput(name, `${name} must be a string.`);
  for (const name of ['variables', 'extensions'])
    if (!isMap(payload[name] ?? {})) throw badInput(name, `${name} must be a JSON object.`);
  return { payload: payload as unknown as SubscribePayload, message: `{"payload":${text}}` };
}

/** Put together as text, so that numbers keep their digits. */
function searchAsJson(url: string): string {
  const members = [...new URLSearchParams(url.replace(/^[^?]*/, ''))].flatMap(([name, value]) => {
    if (!value) return [];
    if (name !== 'variables' && name !== 'extensions')
      return `${JSON.stringify(name)}:${JSON.stringify(value)}`;
    const refusal = jsonRefusal(value);
    if (refusal) throw refusal;
    try {
      JSON.parse(value);
    } catch {
      throw badInput(name, `${name} must be a JSON object.`);
    }
    return `"${name}":${value}`;
  });
  return `{${members.join()}}`;
}

function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}
