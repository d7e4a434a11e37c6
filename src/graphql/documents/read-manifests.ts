import { readdirSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { Kind, parse } from 'graphql';
import { readTextFile } from '../../config/read-text-file.js';
import { messageOf, SetupError } from '../../errors.js';
import { abridge } from '../abridge.js';

const FORMS =
  'It must be a manifest of Apollo, with "operations", or a map of ids to documents, as Relay and graphql-codegen write.';

/** The text of each trusted document, by its id. A path names a manifest, or a folder of them. Throws a `SetupError`. */
export function readManifests(paths: readonly string[]): Map<string, string> {
  const documents = new Map<string, string>();
  for (const path of paths.flatMap(filesAt)) {
    const problems: string[] = [];
    for (const [id, text] of entriesOf(path)) {
      const problem = problemWith(text, documents.get(bareId(id)));
      if (problem) problems.push(`"${abridge(id, 100)}" ${problem}`);
      else documents.set(bareId(id), text as string);
    }
    if (problems.length > 0)
      throw SetupError.listing(`${path} is not a manifest of trusted documents:`, problems.slice(0, 10));
  }
  return documents;
}

/** GraphQL over HTTP puts the name of the hash before it, and Apollo's extension does not. */
export function bareId(id: string): string {
  return id.replace(/^sha256:/, '');
}

function filesAt(path: string): string[] {
  if (!statSync(path, { throwIfNoEntry: false })?.isDirectory()) return [path];
  const names = readdirSync(path).filter((name) => /^[^.].*\.json$/i.test(name));
  if (names.length === 0) throw new SetupError(`${path} holds no .json file of trusted documents.`);
  return names.sort().map((name) => join(path, name));
}

function entriesOf(path: string): [string, unknown][] {
  const text = readTextFile(path);
  let manifest: unknown;
  try {
    manifest = JSON.parse(text);
  } catch (error) {
    throw new SetupError(`${path} is not JSON: ${messageOf(error)}`);
  }
  if (typeof manifest !== 'object' || manifest === null || Array.isArray(manifest))
    throw new SetupError(`${path} cannot be read. ${FORMS}`);
  const { operations } = manifest as { operations?: unknown };
  if (!Array.isArray(operations)) return Object.entries(manifest);
  return operations.map((operation: { id?: unknown; body?: unknown } | null, index) => {
    if (typeof operation?.id === 'string') return [operation.id, operation.body];
    throw new SetupError(`${path}: operation ${index + 1} has no "id".`);
  });
}

/** It is not validated here: the graph changes while the server runs. */
function problemWith(text: unknown, earlier: string | undefined): string | undefined {
  if (typeof text !== 'string') return `has no text. ${FORMS}`;
  if (earlier !== undefined && earlier !== text) return 'is already the id of another document';
  try {
    const { definitions } = parse(text, { noLocation: true });
    return definitions.some(({ kind }) => kind === Kind.OPERATION_DEFINITION)
      ? undefined
      : 'holds no operation';
  } catch (error) {
    return `is not GraphQL: ${messageOf(error)}`;
  }
}
