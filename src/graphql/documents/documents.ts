import { createHash } from 'node:crypto';
import { LRUCache } from 'lru-cache';
import { badInput, GatehouseError } from '../../errors.js';
import { MAX_QUERY_LENGTH } from '../operation-limits.js';
import type { ServedGraph } from '../served-graph.js';
import { bareId } from './read-manifests.js';
import type { TrustedDocuments } from './trusted-documents.js';

/** The size is in characters. A query that is pushed out costs its client one more request. */
const REMEMBERED = { max: 5000, maxSize: 4_000_000 };
const MAX_ID_LENGTH = 512;
/** GraphQL over HTTP and graphql-codegen, then the two that Relay's guides use. */
const ID_KEYS = ['documentId', 'doc_id', 'id'] as const;

/** The parts of a request that say which document it means, as the client sent them. */
type Naming = Partial<Record<(typeof ID_KEYS)[number] | 'query' | 'extensions', unknown>>;

export interface DocumentSource {
  documentsOf(graph: ServedGraph): Documents;
}

/** Gives each request at one endpoint the text that it names. Every transport asks here before anything else. */
export class Documents {
  /** Automatic persisted queries, by their SHA-256. */
  private readonly remembered = new LRUCache<string, string>({
    ...REMEMBERED,
    sizeCalculation: (query) => query.length + 1,
  });

  constructor(
    private readonly trusted: TrustedDocuments,
    private readonly refusesOthers: boolean,
  ) {}

  /** The request with the text to run as its `query`. Throws a `GatehouseError` if there is none, or it may not run. */
  resolve<Request>(request: Request): Request {
    const naming = (request ?? {}) as Naming;
    const persisted = (naming.extensions as { persistedQuery?: unknown } | undefined)?.persistedQuery;
    if (naming.query && !persisted && !this.refusesOthers) return request;
    const query = this.textFor(naming, persisted);
    if (query === undefined) return request;
    const extensions = persisted
      ? { ...(naming.extensions as object), persistedQuery: undefined }
      : (naming.extensions ?? null);
    return { ...request, query, extensions };
  }

  /** The same for the query string of a GET. */
  resolveSearch(search: string): string {
    const parameters = new URLSearchParams(search);
    const naming: Naming = { ...Object.fromEntries(parameters), extensions: extensionsIn(parameters) };
    const resolved = this.resolve(naming);
    if (resolved === naming) return search;
    parameters.set('query', resolved.query as string);
    parameters.delete('extensions');
    return `?${parameters.toString()}`;
  }

  /** Undefined for a request that names nothing, which its transport refuses. */
  private textFor(naming: Naming, persisted: unknown): string | undefined {
    const given = naming.query || undefined;
    if (given !== undefined && typeof given !== 'string') throw badInput('query', 'query must be a string.');
    const hash = persisted ? hashIn(persisted) : undefined;
    // Beside a text, some clients use `id` to number their requests.
    const key = ID_KEYS.find((key) => naming[key] && (key !== 'id' || !given));
    const id = hash ?? (key && idIn(key, naming[key]));
    const listed = id && this.trusted.byId.get(id);
    if (listed) return listed;

    if (given) return hash ? this.remember(hash, given) : this.admit(given);
    if (!id) return undefined;
    const remembered = this.remembered.get(id);
    if (remembered) return remembered;
    // Clients know this one by its message, and answer it with the text.
    if (hash) throw new GatehouseError('PERSISTED_QUERY_NOT_FOUND', 'PersistedQueryNotFound');
    throw new GatehouseError('PERSISTED_QUERY_NOT_FOUND', 'No trusted document has this id.', { field: key });
  }

  private remember(hash: string, query: string): string {
    // The limits refuse it next.
    if (query.length > MAX_QUERY_LENGTH) return this.admit(query);
    if (createHash('sha256').update(query).digest('hex') !== hash.toLowerCase())
      throw badInput('extensions', 'The sha256Hash of the persisted query is not that of the query.');
    const text = this.admit(query);
    this.remembered.set(hash, text);
    return text;
  }

  private admit(query: string): string {
    const text = this.refusesOthers ? this.trusted.matching(query) : query;
    if (text) return text;
    throw new GatehouseError(
      'OPERATION_NOT_TRUSTED',
      'This server runs only trusted documents, and this operation is in none of its manifests.',
    );
  }
}

/** The recipe of graphql-ws gives the id alone, in place of Apollo's object. */
function hashIn(persisted: unknown): string {
  if (typeof persisted === 'string') return idIn('extensions', persisted);
  const { version = 1, sha256Hash } = persisted as { version?: unknown; sha256Hash?: unknown };
  if (version !== 1) throw badInput('extensions', 'The version of a persisted query must be 1.');
  return idIn('extensions', sha256Hash);
}

function idIn(field: string, id: unknown): string {
  if (typeof id === 'number') return String(id);
  if (typeof id === 'string' && id && id.length <= MAX_ID_LENGTH) return bareId(id);
  throw badInput(field, `The id or hash of a document must be text of 1 to ${MAX_ID_LENGTH} characters.`);
}

function extensionsIn(parameters: URLSearchParams): unknown {
  try {
    return JSON.parse(parameters.get('extensions') || 'null');
  } catch {
    // Apollo Server reports extensions that are not JSON.
    return undefined;
  }
}
