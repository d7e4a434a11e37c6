import { MapperKind, mapSchema } from '@graphql-tools/utils';
import { defaultFieldResolver, isNonNullType, type GraphQLFieldResolver, type GraphQLSchema } from 'graphql';
import { GatehouseError, type Refusal } from '../errors.js';
import { decide } from './decide.js';
import { isPrincipal } from './principal.js';
import type { Audience, Rule, RuleBook, Tie } from './rule.js';
import type { GatehouseContext, Visit } from './visit.js';

type Resolver = GraphQLFieldResolver<unknown, GatehouseContext, Record<string, unknown>>;

/** Looks up the caller's tie to the user or team with this id. */
export type FindTie = (audience: Audience, id: string, visit: Visit) => Tie | Promise<Tie>;

/** A copy of the schema in which every field asks `decide` before its resolver runs. */
export function enforceRules(schema: GraphQLSchema, rules: RuleBook, findTie?: FindTie): GraphQLSchema {
  const mutation = schema.getMutationType()?.name;
  const subscription = schema.getSubscriptionType()?.name;
  return mapSchema(schema, {
    [MapperKind.OBJECT_FIELD]: (field, fieldName, typeName) => {
      const rule = rules.get(`${typeName}.${fieldName}`) ?? [];
      const config = { ...field };
      if (rule.length > 0) {
        config.resolve = guarded(field.resolve ?? defaultFieldResolver, rule, findTie);
        if (typeName === subscription) {
          config.subscribe = guarded(field.subscribe ?? defaultFieldResolver, rule, findTie);
        }
      }
      if (typeName === mutation) config.resolve = inTurn(config.resolve ?? defaultFieldResolver);
      return config;
    },
  });
}

function guarded(resolve: Resolver, rule: Rule, findTie: FindTie | undefined): Resolver {
  const audience = rule.find((condition) => condition.kind === 'tie')?.audience;
  return (parent, args, context, info) => {
    const visit = visitOf(context);
    const { caller } = visit;
    const proceed = (refusal: Refusal | null): unknown => {
      if (!refusal) return resolve(parent, args, context, info);
      const error = visit.budget.errorFor(refusal);
      if (error || isNonNullType(info.returnType)) throw error ?? GatehouseError.from(refusal);
      return null;
    };
    const refusal = decide(rule, caller, args);
    // A tie can cost a query, so it is looked up only when the caller does not pass without one.
    if (!refusal || !audience || !findTie || !isPrincipal(caller)) return proceed(refusal);
    const tie = findTie(audience, (parent as { id: string }).id, visit);
    return tie instanceof Promise
      ? tie.then((found) => proceed(decide(rule, caller, args, found)))
      : proceed(decide(rule, caller, args, tie));
  };
}

function inTurn(resolve: Resolver): Resolver {
  return async (parent, args, context, info) => {
    await visitOf(context).beginMutation();
    return resolve(parent, args, context, info);
  };
}

function visitOf(context: Partial<GatehouseContext> | undefined): Visit {
  if (!context?.gatehouse) {
    throw new Error(
      'The GraphQL context has no "gatehouse" entry. Build it with gatehouse.context(request).',
    );
  }
  return context.gatehouse;
}
