import { getNamedType, Kind, parse, type GraphQLObjectType, type OperationDefinitionNode } from 'graphql';
import { LRUCache } from 'lru-cache';
import { idAs } from '../../access/named-ids.js';
import type { Read } from '../../access/read-rows.js';
import { RowRules, selectionOf } from '../../access/row-rules.js';
import type { Condition, ConditionOf } from '../../access/rule.js';
import { idArgumentOf, objectTypesOf, type SchemaField } from '../../access/schema-paths.js';
import type { Blueprint } from '../compose/blueprint.js';
import { fetchEntities } from '../fetch/fetch-entities.js';
import type { Data, Send } from '../fetch/fetched.js';
import { JoinedData } from '../fetch/joined-data.js';
import type { Found } from '../judge/judge-owners.js';
import { fieldThatFinds } from '../names/shared-nodes.js';
import { existsKey, planHops } from '../plan/plan-hops.js';
import type { EntityStep } from '../plan/plan.js';
import { buildShape } from '../prepare/build-shape.js';
import { MAX_CACHED_FIELDS, type Prepared } from '../prepare/operations.js';
import type { Shape } from '../prepare/shape.js';

type MustOwn = ConditionOf<'mustOwn'>;

/** What a look-up needs of the operation that it is for. */
export interface Means {
  readonly send: Send;
  /** Answers a query of the gateway's own. */
  query(prepared: Prepared): Promise<{ data: string; errors: Found['errors'] }>;
}

/** Loads the objects that `@mustOwn` names, with the fields that its rules read, whatever guards or hides them. */
export class LookUps {
  private readonly unguarded: Blueprint;
  private readonly steps = new Map<Condition, EntityStep[]>();
  private readonly shapes = new LRUCache<string, Shape>({
    maxSize: MAX_CACHED_FIELDS,
    sizeCalculation: ({ size }) => size + 1,
  });

  constructor(private readonly graph: Blueprint) {
    const { full } = graph;
    this.unguarded = { ...graph, api: full, beforeFetch: new Map(), rows: new RowRules(full, new Map()) };
  }

  find(condition: MustOwn, ids: readonly unknown[], means: Means): Promise<Found> {
    const { via, rules } = condition;
    return via === undefined
      ? this.byKey(condition, ids, means)
      : this.byField(condition, fieldThatFinds(this.graph.sharedNodes, via, Object.keys(rules)), ids, means);
  }

  private async byField(
    { rules }: MustOwn,
    via: string,
    ids: readonly unknown[],
    means: Means,
  ): Promise<Found> {
    const { full } = this.graph;
    const queryType = full.getQueryType() as GraphQLObjectType;
    const loader = queryType.getFields()[via] as SchemaField;
    const { name, type } = idArgumentOf(loader) ?? { name: '', type: loader.type };
    const given = objectTypesOf(full, getNamedType(loader.type)).map((each) => each.name);
    // Fields of one name may differ in type from one object type to the next, and then cannot share a key.
    const parts = given.flatMap((each, index) =>
      rules[each] ? `...on ${each}{${selectionOf(rules[each], `t${index}_`)}}` : [],
    );
    const selection = ['__typename', ...parts].join(' ');
    const keys = ids.map((_id, index) => `id${index}`);

    const key = `${via} ${ids.length} ${selection}`;
    let shape = this.shapes.get(key);
    if (!shape) {
      const fields = keys.map((each) => `${each}:${via}(${name}:$${each}){${selection}}`);
      const text = `query(${keys.map((each) => `$${each}:${String(type)}`).join()}){${fields.join(' ')}}`;
      const definition = parse(text, { noLocation: true }).definitions[0] as OperationDefinitionNode;
      const roots = definition.selectionSet.selections.filter((node) => node.kind === Kind.FIELD);
      const source = { definition, fragments: {}, filled: new Map() };
      shape = buildShape(
        this.unguarded,
        source,
        queryType,
        new Map(roots.map((node, index) => [`id${index}`, [node]])),
        {},
      );
      this.shapes.set(key, shape);
    }
    const values = Object.fromEntries(
      keys.map((each, index) => [each, idAs(getNamedType(type).name, ids[index])]),
    );
    const variables = { given: values, exact: values, coerced: values };
    const { data, errors } = await means.query({ whole: shape, turns: [shape], variables });
    const found = JSON.parse(data) as Record<string, Read> | null;
    return { objects: keys.map((each) => withoutPrefixes(found?.[each])), errors };
  }

  private async byKey(condition: MustOwn, ids: readonly unknown[], { send }: Means): Promise<Found> {
    const { full, entityHops } = this.graph;
    const { idField = '', hops = [] } = entityHops.get(condition) ?? {};
    const steps = this.steps.get(condition) ?? planHops(this.graph, hops);
    this.steps.set(condition, steps);

    const scalar = getNamedType(
      (full.getType(condition.type) as GraphQLObjectType).getFields()[idField]?.type,
    );
    const objects = ids.map((id): Data => ({
      __typename: condition.type,
      [idField]: idAs(scalar?.name ?? '', id),
    }));
    const joined = new JoinedData(full, new Map());
    joined.data.objects = objects;
    for (const step of steps) await fetchEntities(step, joined, send);
    return {
      objects: objects.map((object) =>
        steps.some((_step, index) => object[existsKey(index)]) ? object : null,
      ),
      errors: joined.faults.map(({ error }) => error),
    };
  }
}

function withoutPrefixes(object: Read): Read {
  return (
    object &&
    Object.fromEntries(Object.entries(object).map(([key, value]) => [key.replace(/^t\d+_/, ''), value]))
  );
}
