import { getArgumentValues, type GraphQLError } from 'graphql';
import { decide } from '../../access/decide.js';
import type { Caller } from '../../access/principal.js';
import { GatehouseError } from '../../errors.js';
import type { Variables } from '../engine/engine.js';
import type { Shape } from './shape.js';

/** For each check of a shape, why its fields are not fetched, or null if they are. */
export type Verdicts = readonly (GraphQLError | null)[];

export interface Judgement {
  readonly verdicts: Verdicts;
  /** The values of the arguments, under the names that services get them by. */
  readonly variables: Variables;
}

/** Asks `decide` once for each distinct rule in the shape. */
export function judge({ checks }: Shape, caller: Caller, given: Variables): Judgement {
  const variables = Object.create(null) as Record<string, unknown>;
  const verdicts = checks.map(({ rule, isWithheld, definition, node, args }) => {
    let values: Variables = {};
    try {
      if (definition.args.length > 0) values = getArgumentValues(definition, node, given);
    } catch (error) {
      return error as GraphQLError;
    }
    for (const { name, variable, setBy } of args) {
      if (setBy === undefined || Object.hasOwn(given, setBy)) variables[variable] = values[name];
    }
    const refusal = decide(rule, caller, values);
    if (refusal) return GatehouseError.from(refusal);
    return isWithheld
      ? new GatehouseError('SERVICE_UNAVAILABLE', 'This needs a service that has not been reached yet.')
      : null;
  });
  return { verdicts, variables };
}
