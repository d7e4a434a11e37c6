import { Kind, parseType, type FieldNode, type VariableNode } from 'graphql';
import type { Blueprint } from '../../compose/blueprint.js';
import { isFetched, type Verdicts } from '../../judge/judge.js';
import { toSelection, type Field, type Selection, type Source } from '../../prepare/shape.js';
import type { NodesStep, Plan } from '../plan.js';
import { nameNode } from '../write-request.js';

/** The key of the one root field in the plan for each service. */
export const FOUND = '_0_found';

/** Takes the `node` and `nodes` that several services share out of a root, and has each planned for each service. */
export async function planNodes(
  graph: Blueprint,
  { source, root, verdicts }: { source: Source; root: Selection; verdicts: Verdicts },
  plan: (source: Source, root: Selection) => Promise<Plan>,
): Promise<{ rest: Selection; steps: NodesStep[] }> {
  const query = graph.full.getQueryType();
  const all = root.type.name === query?.name ? (root.fields ?? []) : [];
  const shared = all.filter((field) => graph.sharedNodes.has(field.name) && isFetched(field, verdicts));
  if (shared.length === 0) return { rest: root, steps: [] };

  const withOnly = (fields: Field[]): Selection =>
    toSelection(root.type, new Map([[root.type.name, fields]]));
  const definitions = source.definition.variableDefinitions ?? [];
  let name = '_0ids';
  while (definitions.some(({ variable }) => variable.name.value === name)) name += '_';
  const variable: VariableNode = { kind: Kind.VARIABLE, name: nameNode(name) };

  const steps: NodesStep[] = [];
  for (const field of shared) {
    const sources: NodesStep['sources'][number][] = [];
    for (const { field: own, types } of graph.sharedNodes.get(field.name) ?? []) {
      const definition = query?.getFields()[own];
      const argument = definition?.args[0];
      if (!argument) continue;
      const [first, ...others] = field.nodes;
      const node: FieldNode = {
        ...first,
        arguments: [{ kind: Kind.ARGUMENT, name: nameNode(argument.name), value: variable }],
      };
      const only = withOnly([{ ...field, name: own, definition, joinKey: FOUND, nodes: [node, ...others] }]);
      const ids = {
        kind: Kind.VARIABLE_DEFINITION,
        variable,
        type: parseType(String(argument.type)),
      } as const;
      const operation = { ...source.definition, variableDefinitions: [...definitions, ids] };
      sources.push({ types, root: only, plan: await plan({ ...source, definition: operation }, only) });
    }
    steps.push({ kind: 'nodes', field, variable: name, sources });
  }
  return { rest: withOnly(all.filter((field) => !shared.includes(field))), steps };
}
