import {
  getNamedType,
  isInterfaceType,
  isIntrospectionType,
  isObjectType,
  isOutputType,
  type GraphQLInterfaceType,
  type GraphQLNamedType,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { SetupError } from '../errors.js';
import { ConditionFitter, type GlobalIdsAt } from './fit-conditions.js';
import { BrokenGuard, parseGuard, type Policy } from './parse-guard.js';
import type { GuardMap } from './read-guards.js';
import { beforeRow, conditionsOf, type Condition, type Rule, type RuleBook } from './rule.js';
import { inputsAlong, isRootType, type SchemaField } from './schema-paths.js';

/** What a root field with no rule gets. `error` stops the start. */
export type DefaultAccess = 'authenticated' | 'public' | 'error';

/**
 * Works out the rule of every field: the guards on the field, on its parent type, on the type that it
 * returns, and on their interfaces all apply. Throws a `SetupError` that names each broken one.
 *
 * If a part of the schema is still to come, `unfit` gets each type and field whose `@ownedBy` or `@mustOwn` names
 * what is not there. That guard is left out, so they must not be served.
 */
export function compileRules(
  schema: GraphQLSchema,
  guards: GuardMap,
  policy: Policy,
  defaultAccess: DefaultAccess,
  globalIdsAt: GlobalIdsAt = () => undefined,
  unfit?: Set<string>,
): RuleBook {
  const problems: string[] = [];
  const conditionsAt = parseGuards(schema, guards, policy, problems);
  const written = (sources: string[]): Condition[] =>
    sources.flatMap((source) => conditionsAt.get(source) ?? []);
  // Most types of a large schema have no guard on them, on their fields or on their interfaces.
  const guardedTypes = new Set([...conditionsAt.keys()].map((coordinate) => coordinate.split('.')[0]));
  const isGuarded = (type: GraphQLNamedType): boolean =>
    withInterfaces(type).some((name) => guardedTypes.has(name));
  const guarded = new Set(Object.values(schema.getTypeMap()).filter(isGuarded));
  const fitter = new ConditionFitter(schema, globalIdsAt, (type) => written(withInterfaces(type)));
  const fitEach = <Given extends Condition>(
    coordinate: string,
    conditions: Given[],
    fit: (condition: Given) => Condition,
  ): Condition[] =>
    conditions.flatMap((condition) => {
      try {
        return fit(condition);
      } catch (error) {
        if (!(error instanceof BrokenGuard)) throw error;
        const isOwned = condition.kind === 'owned';
        if (unfit && (isOwned || condition.kind === 'mustOwn')) unfit.add(coordinate);
        else problems.push(`${coordinate}${isOwned ? ' @ownedBy' : ''}: ${error.message}`);
        return [];
      }
    });

  const types = Object.values(schema.getTypeMap())
    .filter(isObjectType)
    .filter((type) => !isIntrospectionType(type));
  const ownedAt = new Map<string, Condition[]>();
  for (const type of types.filter((each) => guarded.has(each))) {
    for (const end of ['', ...Object.keys(type.getFields()).map((name) => `.${name}`)]) {
      const owned = conditionsOf(written(withInterfaces(type).map((name) => name + end)), 'owned');
      if (owned.length > 0)
        ownedAt.set(
          type.name + end,
          fitEach(type.name + end, owned, (each) => fitter.fitOwned(type, each)),
        );
    }
  }

  const book = new Map<string, Rule>();
  for (const type of types) {
    const isRoot = isRootType(schema, type);
    for (const field of Object.values(type.getFields())) {
      const coordinate = `${type.name}.${field.name}`;
      if (!isRoot && !guarded.has(type) && !guarded.has(getNamedType(field.type))) {
        book.set(coordinate, []);
        continue;
      }
      const own = ownCoordinates(type, field);
      // An object that a field returns is judged by its own row, and not by the field's.
      const given = withoutImplied(
        distinct(beforeRow(written([...own, ...withInterfaces(getNamedType(field.type))]))),
      );
      const rule = distinct([
        ...fitEach(coordinate, given, (each) => fitter.fitArguments(coordinate, field, each)),
        ...[type.name, coordinate].flatMap((source) => ownedAt.get(source) ?? []),
      ]);
      if (isRoot && !own.some((source) => conditionsAt.has(source))) {
        if (defaultAccess === 'error') problems.push(`${coordinate}: it has no @auth, @hasRole or @public`);
        if (defaultAccess === 'authenticated' && rule.length === 0) rule.push({ kind: 'signedIn' });
      }
      book.set(coordinate, rule);
    }
  }
  problems.push(...unevenlyFilled(schema, book));
  if (problems.length > 0) throw SetupError.listing('These access rules cannot be enforced:', problems);
  return book;
}

function parseGuards(
  schema: GraphQLSchema,
  guards: GuardMap,
  policy: Policy,
  problems: string[],
): Map<string, Condition[]> {
  const conditionsAt = new Map<string, Condition[]>();
  for (const [coordinate, written] of guards) {
    for (const guard of written) {
      try {
        if (!canBeGuarded(schema, coordinate)) throw new BrokenGuard('this is not an output type or field');
        const conditions = parseGuard(guard, policy).map((each) => placed(schema, coordinate, each));
        conditionsAt.set(coordinate, [...(conditionsAt.get(coordinate) ?? []), ...conditions]);
      } catch (error) {
        if (!(error instanceof BrokenGuard)) throw error;
        problems.push(`${coordinate} @${guard.name}: ${error.message}`);
      }
    }
  }
  return conditionsAt;
}

function placed(schema: GraphQLSchema, coordinate: string, condition: Condition): Condition {
  const [typeName = '', fieldName] = coordinate.split('.');
  if ((condition.kind === 'mustOwn' || condition.kind === 'fromCaller') && fieldName === undefined)
    throw new BrokenGuard('it belongs on a field');
  if (condition.kind !== 'owned') return condition;
  const type = schema.getType(typeName);
  if (!(isObjectType(type) || isInterfaceType(type)) || isRootType(schema, type))
    throw new BrokenGuard(
      'it belongs on an object type or an interface other than a root type, or on a field of one',
    );
  return { ...condition, of: fieldName === undefined ? 'object' : 'field' };
}

/** An argument that `@fromCaller` fills in names the caller even where it is left out. */
function withoutImplied(rule: Rule): Condition[] {
  const filled = conditionsOf(rule, 'fromCaller').map(({ path, value }) => `${path.join('.')} ${value}`);
  return rule.filter(
    (each) =>
      (each.kind !== 'userArg' && each.kind !== 'teamArg') ||
      !filled.includes(`${each.path.join('.')} ${each.kind === 'userArg' ? 'user.id' : 'team.id'}`),
  );
}

/** A field that is selected on an interface has one set of arguments, whichever type answers it. */
function unevenlyFilled(schema: GraphQLSchema, book: RuleBook): string[] {
  const problemOf = (type: GraphQLInterfaceType, field: SchemaField): string | [] => {
    const byType = schema
      .getPossibleTypes(type)
      .map(({ name }) => conditionsOf(book.get(`${name}.${field.name}`) ?? [], 'fromCaller'));
    const lacked = byType.flat().find(({ path }) => !inputsAlong(field, path));
    if (lacked)
      return `${type.name}.${field.name}: it lacks "${lacked.path.join('.')}", which @fromCaller fills in on one of its types`;
    const forms = byType.map((conditions) => conditions.map((each) => JSON.stringify(each)).sort());
    return new Set(forms.map(String)).size > 1
      ? `${type.name}.${field.name}: its types differ in their @fromCaller. Write it here, on the interface`
      : [];
  };
  return Object.values(schema.getTypeMap())
    .filter(isInterfaceType)
    .flatMap((type) => Object.values(type.getFields()).flatMap((field) => problemOf(type, field)));
}

function canBeGuarded(schema: GraphQLSchema, coordinate: string): boolean {
  const [typeName = '', fieldName, ...rest] = coordinate.split('.');
  const type = schema.getType(typeName);
  if (fieldName === undefined) return isOutputType(type);
  return rest.length === 0 && (isObjectType(type) || isInterfaceType(type)) && fieldName in type.getFields();
}

function ownCoordinates(type: GraphQLObjectType, field: SchemaField): string[] {
  return withInterfaces(type).flatMap((name) => [name, `${name}.${field.name}`]);
}

function withInterfaces(type: GraphQLNamedType): string[] {
  const interfaces = isObjectType(type) || isInterfaceType(type) ? type.getInterfaces() : [];
  return [type, ...interfaces].map(({ name }) => name);
}

function distinct(conditions: Rule): Condition[] {
  return [...new Map(conditions.map((condition) => [JSON.stringify(condition), condition])).values()];
}
