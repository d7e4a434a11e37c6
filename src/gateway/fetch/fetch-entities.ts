import type { GraphQLError } from 'graphql';
import type { Batch, EntityStep, Place } from '../plan/plan.js';
import {
  isData,
  serviceError,
  type Data,
  type Fault,
  type Fetched,
  type Path,
  type Send,
} from './fetched.js';
import { findObjects, pathFinder } from './find-objects.js';
import { askedOf, type JoinedData } from './joined-data.js';
import { hasNullKey } from './represent.js';
import { Representations } from './representations.js';
import { rewrite, rewritePath } from './rewrite.js';
import { shareEntities } from './share-entities.js';

/** Asks a service about the entities that earlier steps have brought, each once, and merges what it says. */
export async function fetchEntities(
  { request, batches }: EntityStep,
  joined: JoinedData,
  send: Send,
): Promise<void> {
  joined.settleLosses();
  const variables = new Map<string, Representations>();
  const asking = batches.map((batch) => {
    const representations = variables.get(batch.variable) ?? new Representations();
    variables.set(batch.variable, representations);
    const groups = batch.places.map(
      (place) => new Targets(joined, request.service, batch, place, representations),
    );
    return { batch, representations, groups };
  });
  const texts = new Map<string, string>();
  for (const [name, representations] of variables) texts.set(name, representations.finish());
  if (asking.every(({ representations }) => representations.size === 0)) return;
  const fetched = await send(request, texts);

  const shown = new Set<GraphQLError>();
  for (const { batch, representations, groups } of asking) {
    const answer = readAnswer(request.service, batch, representations.size, fetched);
    // Later steps add other fields along each route, so no two routes may share an object.
    const copies = groups.map((group, index) =>
      index === 0 ? answer.entities : group.copyOwn(answer.entities),
    );
    groups.forEach((group, index) => group.receive(copies[index] ?? [], answer, shown));
  }
  for (const { error } of fetched.faults) if (!shown.has(error)) joined.report({ error, path: [] });
}

/** What a service said for one `_entities` field. */
interface Answer {
  /** Empty if it gave no list that can be trusted. */
  readonly entities: readonly unknown[];
  /** By entity, with paths that start at it. */
  readonly faults: ReadonlyMap<unknown, readonly Fault[]>;
  /** Why there is no list. */
  readonly failures: readonly GraphQLError[];
}

const NO_FAULTS: Answer['faults'] = new Map();

function readAnswer(service: string, { key, rewrites }: Batch, count: number, fetched: Fetched): Answer {
  const list = fetched.data?.[key];
  if (Array.isArray(list) && list.length !== count) {
    // Entities are matched by their order alone, so neither they nor their errors can be given to anybody.
    const failure = serviceError(service, `gave ${list.length} entities where ${count} were asked for`);
    return { entities: [], faults: NO_FAULTS, failures: [failure] };
  }
  const faults = new Map<unknown, Fault[]>();
  const general: GraphQLError[] = [];
  for (const { error, path } of fetched.faults) {
    const [field = key, index, ...rest] = path;
    if (field !== key) continue;
    if (index === undefined) general.push(error);
    else if (faults.has(index)) faults.get(index)?.push({ error, path: rewritePath(rest, rewrites) });
    else faults.set(index, [{ error, path: rewritePath(rest, rewrites) }]);
  }
  if (!Array.isArray(list)) {
    return {
      entities: [],
      faults,
      failures: general.length > 0 ? general : [serviceError(service, 'gave no entities')],
    };
  }
  if (rewrites.length > 0) for (const entity of list) if (isData(entity)) rewrite(entity, rewrites);
  return { entities: list, faults, failures: [] };
}

/** The objects along one route that a batch is about. */
class Targets {
  private readonly objects: Data[] = [];
  /** For each object, the place of its representation. */
  private readonly places: number[] = [];
  private repeated: Set<number> | undefined;
  private pathsOf: ReturnType<typeof pathFinder> | undefined;

  constructor(
    private readonly joined: JoinedData,
    private readonly service: string,
    private readonly batch: Batch,
    private readonly where: Place,
    representations: Representations,
  ) {
    let unknowable: GraphQLError | undefined;
    if (where.isShared) shareEntities(joined, where, batch.requirement);
    const known = where.type === undefined ? undefined : batch.requirement(where.type);
    for (const object of findObjects(joined.data, where.route, joined.repeats)) {
      const type = where.type ?? object.__typename;
      const parts = known ?? batch.requirement(type);
      if (parts.length === 0 && type !== undefined) continue;
      if (hasNullKey(object, parts)) {
        joined.lose(object, batch.asked);
        continue;
      }
      const next = representations.size;
      const place = type === undefined ? undefined : representations.placeOf(object, parts);
      if (place === undefined) {
        unknowable ??= serviceError(
          service,
          'cannot be asked about this, since another did not give a field that it needs',
        );
        this.fail(object, unknowable);
        continue;
      }
      if (place < next) (this.repeated ??= new Set()).add(place);
      this.objects.push(object);
      this.places.push(place);
    }
  }

  copyOwn(entities: readonly unknown[]): unknown[] {
    const copies: unknown[] = [];
    for (const place of this.places) copies[place] ??= copyOf(entities[place]);
    return copies;
  }

  /** Adds to `shown` each of the service's errors that it has found a place for. */
  receive(entities: readonly unknown[], { faults, failures }: Answer, shown: Set<GraphQLError>): void {
    const { joined, objects, places, repeated } = this;
    const { asked } = this.batch;
    const { type } = this.where;
    let misfit: GraphQLError | undefined;
    for (let index = 0; index < objects.length; index++) {
      const object = objects[index] as Data;
      const place = places[index] as number;
      const entity = entities[place];
      // A type that the service names is checked against the object's.
      if (type !== undefined && isData(entity) && entity.__typename !== undefined) object.__typename = type;
      if (entity === null || entity === undefined) joined.lose(object, asked);
      else if (!isData(entity) || !joined.merge(object, entity, asked, repeated?.has(place) === true)) {
        this.fail(
          object,
          (misfit ??= serviceError(this.service, 'gave something else than the entity asked for')),
        );
      }
      if (faults.size === 0 && failures.length === 0) continue;
      for (const { error, path } of faults.get(place) ?? failures.map((error) => ({ error, path: [] }))) {
        shown.add(error);
        if (path.length > 0 || isData(entity)) this.report(object, error, [path]);
        else this.reportAtFields(object, error, !faults.has(place));
      }
    }
  }

  private fail(object: Data, error: GraphQLError): void {
    this.joined.lose(object, this.batch.asked);
    this.reportAtFields(object, error);
  }

  private reportAtFields(object: Data, error: GraphQLError, isGeneral = false): void {
    if (this.joined.isFullOfFaults) return;
    const fields = askedOf(object, this.batch.asked).map(({ key }) => [key]);
    this.report(object, error, fields.length > 0 ? fields : [[]], isGeneral);
  }

  private report(object: Data, error: GraphQLError, ends: readonly Path[], isGeneral = false): void {
    this.pathsOf ??= pathFinder(this.joined.data, this.where.route);
    for (const start of this.pathsOf(object)) {
      if (this.joined.isFullOfFaults) return;
      for (const end of ends) this.joined.report({ error, path: [...start, ...end], isGeneral });
    }
  }
}

function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  // A scalar of Gatehouse's own may be a Date.
  if (value instanceof Date) return value;
  const copy: Data = { ...value };
  for (const key in copy) if (typeof copy[key] === 'object') copy[key] = copyOf(copy[key]);
  return copy;
}
