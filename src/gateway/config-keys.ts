import { Kind, parse } from 'graphql';
import { z } from 'zod';
import { guardFromNode, type Guard } from '../access/read-guards.js';
import {
  durationOrZero,
  integer,
  listOf,
  oneOf,
  onOff,
  parseUrl,
  setting,
  text,
} from '../config/setting-types.js';
import { passOnKeys } from './pass-on/keys.js';
import { GATEWAY_LIMITS } from '../graphql/graph-limits.js';
import { IDENTITY_VALUES } from './services/identity-headers.js';

/** The name of the subgraph that runs in this process. No service may have it. */
export const OWN_SUBGRAPH = 'gatehouse';

const HOUR_MS = 3_600_000;
const UNIT_BYTES: Record<string, number> = { kb: 1024, mb: 1024 ** 2, gb: 1024 ** 3 };

/** Headers that the gateway sets itself, or that belong to one connection or one body. */
const RESERVED_HEADER =
  /^(authorization|x-request-id|host|connection|keep-alive|upgrade|expect|te|trailer|transfer-encoding|accept|accept-encoding|content-(type|length|encoding)|proxy-.*|sec-websocket-.*)$/;
const HEADER = 'header names, other than those that Gatehouse sets itself, such as authorization';

function readHeaderName(written: string): string | undefined {
  const name = written.toLowerCase();
  return /^[\w-]+$/.test(name) && !RESERVED_HEADER.test(name) ? name : undefined;
}

/** Reads directives as they would stand after a field. */
function readRule(written: string | string[]): Guard[] | undefined {
  try {
    const [node, ...rest] = parse(`scalar Rule ${[written].flat().join('\n')}`).definitions;
    const directives = node?.kind === Kind.SCALAR_TYPE_DEFINITION && rest.length === 0 && node.directives;
    return directives && directives.length > 0 ? directives.map(guardFromNode) : undefined;
  } catch {
    return undefined;
  }
}

function url(example: string, ...schemes: string[]): z.ZodType<string, string> {
  return setting(`a URL with no password, such as ${example}`, (input) => {
    const parsed = parseUrl(input, ...schemes);
    return parsed && !parsed.username && !parsed.password ? parsed.href : undefined;
  });
}

const shortDuration = setting('a duration with its unit, up to an hour, such as 500ms or 10s', (input) => {
  const { data } = /[a-z]$/i.test(String(input)) ? durationOrZero.safeParse(input) : {};
  return data && data <= HOUR_MS ? data : undefined;
});

function readSize(input: unknown, maxBytes: number): number | undefined {
  const [, count, unit = ''] = /^(\d+) ?([kmg]b)$/.exec(String(input).toLowerCase()) ?? [];
  const bytes = Number(count) * (UNIT_BYTES[unit] ?? NaN);
  return bytes > 0 && bytes <= maxBytes ? bytes : undefined;
}

const size = setting('a size from 1KB to 256MB', (input) => readSize(input, 256 * 1024 ** 2));
const uploadSize = setting('"off" or a size from 1KB to 100GB', (input) =>
  /^(off|false)$/i.test(String(input)) ? 0 : readSize(input, 100 * 1024 ** 3),
);

const MAP = { error: 'must be a map of keys and values' };
const LIST = { error: 'must be a list' };
/** A key with nothing under it, as is left when its entries are commented out, counts as not written. */
const orEmpty = <Type extends z.ZodType>(type: Type, empty: object): z.ZodType<z.output<Type>> =>
  z.preprocess((value) => value ?? empty, type);

const typeName = setting('the name of a type', (input: string) => (/^\w+$/.test(input) ? input : undefined));
const globalIds = z.union(
  [
    onOff.transform((isOn) => (isOn ? {} : undefined)),
    z.strictObject({ user: typeName.optional(), team: typeName.optional() }),
  ],
  { error: 'must be true, or the names of the types, as in { user: Account, team: Company }' },
);

const headerValue = setting('ASCII text on one line, in quotes if it is a number', (input: string) =>
  typeof input === 'string' && /^[ -~]+$/.test(input) ? input : undefined,
);
const fixedHeaderName = setting(
  'a header name, other than those that Gatehouse sets itself, such as content-type',
  (input: string) => (/^authorization$/i.test(input) ? 'authorization' : readHeaderName(input)),
);
const identityHeaderName = setting('a header name of your own, such as x-user-id', (input: string) =>
  /^(cookie|traceparent|tracestate)$/i.test(input) ? undefined : readHeaderName(input),
);
const identityHeaders = orEmpty(z.record(identityHeaderName, oneOf(...IDENTITY_VALUES), MAP), {});

const serviceOptions = {
  name: setting('letters, digits, "-" and "_"', (input: string) =>
    typeof input === 'string' && /^\w[\w-]*$/.test(input) ? input : undefined,
  ),
  url: url('http://localhost:4001/graphql', 'http', 'https'),
  subscriptionUrl: url('ws://localhost:4001/graphql', 'ws', 'wss', 'http', 'https').optional(),
  subscriptionProtocol: oneOf('ws', 'sse').optional(),
  globalIds: globalIds.optional(),
  timeout: shortDuration.optional(),
  maxResponseSize: size.optional(),
  forwardHeaders: listOf(HEADER, readHeaderName).optional(),
  ...passOnKeys,
  headers: z.record(fixedHeaderName, headerValue, MAP).optional(),
  identityHeaders: identityHeaders.optional(),
  authorization: headerValue.optional(),
  audience: text.optional(),
};
const matching = (what: string, pattern: RegExp): z.ZodType<string, string> =>
  setting(what, (input: string) => (typeof input === 'string' && pattern.test(input) ? input : undefined));
const rename = z.record(
  matching('a type or a field, such as User or Query.me', /^\w+(\.\w+)?$/),
  matching('the new name alone, such as AppUser or profile', /^(?!__)[A-Za-z_]\w*$/),
  MAP,
);
const hide = z.array(
  matching(
    'a type, a field or an argument, such as Mutation.createUser or Query.users(filter:)',
    /^\w+(\.\w+(\(\w+:?\))?)?$/,
  ),
  LIST,
);
const serviceEntry = z.strictObject(
  {
    ...serviceOptions,
    schema: text.optional(),
    rename: orEmpty(rename, {}).optional(),
    hide: orEmpty(hide, []).optional(),
  },
  MAP,
);
const subgraphEntry = z.strictObject({ ...serviceOptions, url: serviceOptions.url.optional() }, MAP);

const scopeNames = z.array(z.string({ error: 'must be text' }), LIST);
const scopesByRole = z.record(z.string(), scopeNames, MAP).optional();
const rule = setting('one or more guards in quotes, such as \'@hasRole(role: "ADMIN")\'', readRule);
const waiver = setting('a line that gatehouse rules gave, such as Order via Query.node', (input: string) =>
  typeof input === 'string' && input.trim() ? input.trim().replace(/\s+/g, ' ') : undefined,
);

const limits = z.strictObject(
  {
    cost: integer(1, 1_000_000_000).prefault(GATEWAY_LIMITS.cost),
    depth: integer(1, 100).prefault(GATEWAY_LIMITS.depth),
    aliases: integer(0, 10_000).prefault(GATEWAY_LIMITS.aliases),
  },
  MAP,
);

/** The keys of the gateway's YAML file. */
export const configKeys = z.strictObject(
  {
    defaultAccess: oneOf('authenticated', 'public').prefault('authenticated'),
    badToken: oneOf('guest', 'refuse').prefault('guest'),
    mergeAuthApi: onOff.prefault(true),
    pollInterval: setting('"off" or a duration with its unit, up to an hour, such as 30s', (input) =>
      /^(off|false)$/i.test(String(input)) ? null : shortDuration.safeParse(input).data,
    ).prefault('5s'),
    timeout: shortDuration.prefault('10s'),
    maxResponseSize: size.prefault('16MB'),
    maxUploadSize: uploadSize.prefault('50MB'),
    forwardHeaders: listOf(HEADER, readHeaderName).prefault([]),
    ...passOnKeys,
    identityHeaders,
    limits: orEmpty(limits, {}),
    services: orEmpty(z.array(serviceEntry, LIST), []),
    supergraph: text.optional(),
    subgraphs: orEmpty(z.array(subgraphEntry, LIST), []),
    rules: orEmpty(z.record(z.string(), rule, MAP), {}),
    waive: orEmpty(z.array(waiver, LIST), []),
    scopes: orEmpty(z.strictObject({ roles: scopesByRole, teamRoles: scopesByRole }, MAP), {}),
  },
  MAP,
);

export type ConfigFile = z.output<typeof configKeys>;
export type ServiceEntry = z.output<typeof serviceEntry>;
