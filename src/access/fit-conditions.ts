import {
  getNamedType,
  GraphQLBoolean,
  GraphQLFloat,
  GraphQLID,
  type GraphQLObjectType,
  type GraphQLSchema,
} from 'graphql';
import { BrokenGuard } from './parse-guard.js';
import {
  conditionsOf,
  type Condition,
  type ConditionOf,
  type OwnerPath,
  type Rule,
  type Ways,
} from './rule.js';
import {
  fieldsAlong,
  idArgumentOf,
  inputsAlong,
  isList,
  objectTypesOf,
  type SchemaField,
} from './schema-paths.js';

/** A service's ids are Relay's base64 of `Type:id`. These are its names for the types, where they cannot be told. */
export interface GlobalIds {
  readonly user?: string;
  readonly team?: string;
}

/** Says whether the service behind a field has such ids, and what it calls the field if it may have been renamed. */
export type GlobalIdsAt = (
  coordinate: string,
) => (GlobalIds & { readonly ownCoordinate?: string }) | undefined;

type Owner = 'user' | 'team';
const USUAL_TYPE = { user: 'User', team: 'Team' };

/** Checks the paths and types that conditions name against a schema, and adds what only it can tell. Throws `BrokenGuard`. */
export class ConditionFitter {
  /** The types whose global `id` some `@ownedBy` takes for a user's or a team's. */
  private readonly ownerTypes = { user: new Set<string>(), team: new Set<string>() };

  constructor(
    private readonly schema: GraphQLSchema,
    private readonly globalIdsAt: GlobalIdsAt,
    /** The conditions on a type and on its interfaces, as written. */
    private readonly onType: (type: GraphQLObjectType) => Rule,
  ) {}

  /** For `@ownedBy` on this type, or on one of its fields. All of those come before any other condition. */
  fitOwned(type: GraphQLObjectType, condition: ConditionOf<'owned'>): Condition {
    return { ...condition, ways: this.fitWays(type, condition.ways) };
  }

  fitArguments(coordinate: string, field: SchemaField, condition: Condition): Condition {
    if (!('path' in condition)) return condition;
    const { kind, path } = condition;
    const inputs = inputsAlong(field, path);
    const leaf = getNamedType(inputs?.at(-1)?.type);
    if (kind === 'userArg' || kind === 'teamArg') {
      if (!inputs || inputs.some(isList))
        throw new BrokenGuard(`${kind} "${path.join('.')}" is not one of its single-valued arguments`);
      return { ...condition, ...this.globalTypes(coordinate, kind === 'userArg' ? 'user' : 'team') };
    }
    if (!leaf || leaf === GraphQLBoolean || leaf === GraphQLFloat)
      throw new BrokenGuard(`@${kind}: "${path.join('.')}" does not lead to an id among its arguments`);
    if (kind === 'mustOwn') return this.fitMustOwn(condition);
    if (leaf !== GraphQLID || condition.value === 'user.email') return condition;

    const owner = condition.value === 'user.id' ? 'user' : 'team';
    const globalIds = this.globalIdsAt(coordinate);
    if (globalIds && !globalIds[owner] && this.ownerTypes[owner].size > 1) {
      const types = [...this.ownerTypes[owner]];
      throw new BrokenGuard(
        `@fromCaller: the global id could be of ${types.join(' or ')}. Say which, as in globalIds: { ${owner}: ${types[0] ?? ''} }`,
      );
    }
    return { ...condition, ...this.globalTypes(coordinate, owner) };
  }

  private globalTypes(coordinate: string, owner: Owner): { globalTypes?: string[] } {
    const globalIds = this.globalIdsAt(coordinate);
    if (!globalIds) return {};
    const named = globalIds[owner];
    return { globalTypes: named ? [named] : [...new Set([...this.ownerTypes[owner], USUAL_TYPE[owner]])] };
  }

  private fitMustOwn(condition: ConditionOf<'mustOwn'>): Condition {
    const { schema } = this;
    const { type: typeName, via, ways } = condition;
    const types = objectTypesOf(schema, schema.getType(typeName));
    if (types.length === 0) throw new BrokenGuard(`@mustOwn: there is no object type "${typeName}"`);
    if (via !== undefined) {
      const loader = schema.getQueryType()?.getFields()[via];
      if (!loader) throw new BrokenGuard(`@mustOwn: via "${via}" is no field of Query`);
      const given = isList(loader) ? [] : objectTypesOf(schema, getNamedType(loader.type));
      if (!idArgumentOf(loader) || !types.some((type) => given.includes(type)))
        throw new BrokenGuard(`@mustOwn: via "${via}" must give one ${typeName} for one required argument`);
    }
    const ruleOf = (type: GraphQLObjectType): Rule => {
      const all = ways
        ? [ways]
        : conditionsOf(this.onType(type), 'owned').map((owned) => ({ ...owned.ways, publicIf: undefined }));
      if (all.length === 0 || all.some(({ user, team, roles }) => !user && !team && !roles))
        throw new BrokenGuard(
          `@mustOwn: it needs user, team or orRole, since ${type.name} has no @ownedBy with one`,
        );
      return all.map((each) => ({ kind: 'owned', of: 'object', ways: this.fitWays(type, each) }));
    };
    return { ...condition, rules: Object.fromEntries(types.map((type) => [type.name, ruleOf(type)])) };
  }

  private fitWays(type: GraphQLObjectType, { user, team, roles, publicIf }: Ways): Ways {
    const last = publicIf && fieldsAlong(this.schema, type, publicIf)?.at(-1);
    if (publicIf && getNamedType(last?.field.type) !== GraphQLBoolean)
      throw new BrokenGuard(`publicIf "${publicIf.join('.')}" does not lead from ${type.name} to a Boolean`);
    return {
      user: user && this.fitPath(type, 'user', user),
      team: team && { ...team, ...this.fitPath(type, 'team', team) },
      roles,
      publicIf,
    };
  }

  private fitPath(type: GraphQLObjectType, owner: Owner, { path }: OwnerPath): OwnerPath {
    const last = fieldsAlong(this.schema, type, path)?.at(-1);
    if (!last || getNamedType(last.field.type) === GraphQLBoolean) {
      throw new BrokenGuard(
        `${owner} "${path.join('.')}" does not lead from ${type.name} to an id, through fields that need no argument`,
      );
    }
    const coordinate = `${last.parent.name}.${last.field.name}`;
    const globalIds = this.globalIdsAt(coordinate);
    if (!globalIds) return { path };
    const [typeInIds = '', field] = (globalIds.ownCoordinate ?? coordinate).split('.');
    if (field === 'id') this.ownerTypes[owner].add(typeInIds);
    return { path, isGlobal: true };
  }
}
