import { stringify } from 'yaml';
import type { GuardMap } from '../../access/read-guards.js';
import type { Blueprint } from '../compose/blueprint.js';
import { addGuards } from '../compose/take-guards.js';
import type { GatewayConfig } from '../config.js';
import { printGuard } from './guards-of.js';
import { surveyOf } from './survey.js';
import { findUncheckedMutations } from './unchecked-mutations.js';
import { findUnfilteredLists } from './unfiltered-lists.js';
import { ADMINS_ONLY, type IsWaived, type Warning } from './warning.js';
import { findWeakerPaths } from './weaker-paths.js';

/** A warning, with the lines for the gateway's file that would end it. */
export interface Finding {
  readonly message: string;
  readonly path?: string;
  /** For `rules`. */
  readonly mend: readonly string[];
  /** The mend only keeps the field for ADMINs. */
  readonly isLastResort?: boolean;
  /** For `waive`. */
  readonly waiver?: string;
}

/** The text of each warning. */
export function review(graph: Blueprint, config: GatewayConfig, ofComposition: readonly string[]): string[] {
  return findWarnings(graph, config, ofComposition).map(print);
}

/** Every warning that the file does not waive: those of composition, and where the graph leaks. */
export function findWarnings(
  graph: Blueprint,
  config: GatewayConfig,
  ofComposition: readonly string[],
): Finding[] {
  const unused = new Set(config.waived);
  const isWaived: IsWaived = (...names) => {
    for (const name of names) unused.delete(name);
    return names.some((name) => config.waived.includes(name));
  };
  const survey = surveyOf(graph, config.policy);
  const warnings: Warning[] = [
    // The first sentence holds the facts, so a waiver lapses when they change.
    ...ofComposition
      .map((message) => ({ name: message.split('. ', 1).join(), message }))
      .filter(({ name }) => !isWaived(name)),
    ...findWeakerPaths(survey, isWaived),
    ...findUncheckedMutations(survey, isWaived),
    ...findUnfilteredLists(survey, isWaived),
  ];

  // A key can stand under `rules` only once, so its line holds what is there now, and every warning's mend.
  const mended: GuardMap = new Map(config.rules);
  for (const [coordinate, guard] of warnings.flatMap(({ mend = [] }) => mend))
    addGuards(mended, coordinate, [guard]);
  return [
    ...warnings.map((warning) => toFinding(warning, mended, config.rules)),
    ...[...unused].map((name) => ({
      message: `"${name}" is under "waive", but matches no warning. Remove it, or correct it.`,
      mend: [],
    })),
  ];
}

function toFinding(
  { name, message, path, mend = [] }: Warning,
  mended: GuardMap,
  written: GuardMap,
): Finding {
  const coordinates = [...new Set(mend.map(([coordinate]) => coordinate))];
  const lines = coordinates.map((coordinate) => {
    const guards = [...new Set(mended.get(coordinate)?.map(printGuard))].join(' ');
    const note = written.has(coordinate) ? ' # in place of its present entry' : '';
    return `${coordinate}: '${guards.replaceAll("'", "''")}'${note}`;
  });
  return {
    message,
    path,
    mend: lines,
    isLastResort: mend.some(([, guard]) => guard === ADMINS_ONLY),
    waiver: stringify([name], { lineWidth: 0, singleQuote: true }).trim(),
  };
}

function print({ message, path, mend, isLastResort, waiver }: Finding): string {
  const purpose = isLastResort ? 'keep it for ADMINs' : 'mend it';
  return [
    message,
    ...(path ? [`  path: ${path}`] : []),
    ...(mend.length > 0 ? [`  to ${purpose}, under "rules":`, ...mend.map((line) => `    ${line}`)] : []),
    ...(waiver ? ['  if it is meant, under "waive":', `    ${waiver}`] : []),
  ].join('\n');
}
