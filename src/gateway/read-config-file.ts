import { isMap, isNode, LineCounter, parseDocument, type Document } from 'yaml';
import type { z } from 'zod';
import { BrokenGuard, parseGuard, type Policy } from '../access/parse-guard.js';
import { readTextFile } from '../config/read-text-file.js';
import { messageOf, SetupError } from '../errors.js';
import { checkHeaders, type Problem } from './check-headers.js';
import { configKeys, OWN_SUBGRAPH, type ConfigFile } from './config-keys.js';
import { maskBraces, Substitution, unmaskBraces, type Variables } from './variables.js';

/** Throws a `SetupError` that names each wrong line. */
export function readConfigFile(path: string, ladders: Policy, variables: Variables = {}): ConfigFile {
  const lines = new LineCounter();
  // Text copied from a web page often has no-break spaces, which YAML would take for part of a key.
  const text = readTextFile(path).replaceAll('\u00A0', ' ');
  const document = parseDocument(maskBraces(text), {
    lineCounter: lines,
    prettyErrors: false,
    merge: true,
  });
  const fail = (problems: string[]): SetupError =>
    SetupError.listing(`${path} is wrong:`, problems.map(unmaskBraces));

  const [slip] = [...document.errors, ...document.warnings];
  if (slip) {
    const hint = slip.message.includes('reserved character @') ? ". Put the rule in quotes: '@auth'" : '';
    throw fail([`line ${lines.linePos(slip.pos[0]).line}: ${slip.message}${hint}`]);
  }
  let written: unknown;
  try {
    written = document.toJS() ?? {};
  } catch (error) {
    throw fail([messageOf(error)]);
  }
  const failAt = (problems: Problem[]): SetupError =>
    fail(
      problems.map(([at, message]) =>
        at.length === 0 ? message : `line ${lineOf(document, lines, at)}: ${at.join('.')} ${message}`,
      ),
    );
  const substitution = new Substitution(variables);
  const filled = substitution.apply(written);
  if (substitution.problems.length > 0) throw failAt(substitution.problems);

  const result = configKeys.safeParse(filled);
  const problems = result.success
    ? [...crossCheck(result.data, ladders), ...checkHeaders(result.data)]
    : result.error.issues.flatMap(fromIssue);
  if (result.success && problems.length === 0) return result.data;
  throw failAt(problems.map((problem) => substitution.conceal(problem)));
}

function fromIssue(issue: z.core.$ZodIssue): Problem[] {
  if (issue.code === 'unrecognized_keys') {
    return issue.keys.map((key) => [[...issue.path, key], 'is not a known key']);
  }
  return [[issue.path, issue.code === 'invalid_key' ? (issue.issues[0]?.message ?? '') : issue.message]];
}

function crossCheck(
  { services, supergraph, subgraphs, rules, scopes }: ConfigFile,
  ladders: Policy,
): Problem[] {
  const problems: Problem[] = [];
  if (services.length > 0 === Boolean(supergraph)) {
    problems.push([[], 'it must have either "services" or "supergraph"']);
  }
  if (subgraphs.length > 0 && !supergraph) problems.push([['subgraphs'], 'goes only with "supergraph"']);
  for (const [key, entries] of Object.entries({ services, subgraphs })) {
    entries.forEach(({ name }, index) => {
      if (name === OWN_SUBGRAPH) problems.push([[key, index, 'name'], "is the name of Gatehouse's own API"]);
      if (entries.findIndex((other) => other.name === name) < index) {
        problems.push([[key, index, 'name'], `"${name}" is used twice`]);
      }
    });
  }
  for (const [coordinate, guards] of Object.entries(rules)) {
    for (const guard of guards) {
      try {
        parseGuard(guard, ladders);
      } catch (error) {
        if (!(error instanceof BrokenGuard)) throw error;
        problems.push([['rules', coordinate], `@${guard.name}: ${error.message}`]);
      }
    }
  }
  for (const ladder of ['roles', 'teamRoles'] as const) {
    for (const role of Object.keys(scopes[ladder] ?? {}).filter((name) => !ladders[ladder].has(name))) {
      problems.push([['scopes', ladder, role], `is not one of ${ladders[ladder].roles.join(', ')}`]);
    }
  }
  return problems;
}

/** The line of a key or an item or, where that is missing, of the nearest thing around it. */
function lineOf(document: Document, lines: LineCounter, path: readonly PropertyKey[]): number {
  if (path.length === 0) return 1;
  const parent = document.getIn(path.slice(0, -1), true);
  const node = isMap(parent)
    ? parent.items.find(({ key }) => String(key) === path.at(-1))?.key
    : document.getIn(path, true);
  return isNode(node) && node.range
    ? lines.linePos(node.range[0]).line
    : lineOf(document, lines, path.slice(0, -1));
}
