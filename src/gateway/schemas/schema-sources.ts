import { readTextFile } from '../../config/read-text-file.js';
import {
  blueprintOfServices,
  blueprintOfSupergraph,
  type Blueprint,
  type OwnApi,
} from '../compose/blueprint.js';
import type { ServiceSdl } from '../compose/read-subgraph.js';
import { warnOfHiddenGuards, warnOfLostGuards, warnOfMisspeltGuards } from '../compose/unenforced-guards.js';
import type { GatewayConfig, Service } from '../config.js';
import { ServiceFailure, type ServiceClient } from '../services/service-client.js';
import { SchemaReader } from './schema-reader.js';

/** What the services and the files say now. */
export interface Reading {
  /** Two readings with the same texts give the same graph. */
  readonly texts: readonly string[];
  /** Why each service did not answer, or null if it did. */
  readonly failures: ReadonlyMap<string, string | null>;
  /** Throws a `SetupError` if the graph cannot be served. */
  compose(): { blueprint: Blueprint; warnings: string[] };
}

/** The last schema that each service gave, by name. It stands in while the service is down. */
export type KnownSchemas = Map<string, ServiceSdl>;

/** Reads the schemas that a configuration names, from services and from files. */
export class SchemaSources {
  private supergraph: { sdl: string; composed: ReturnType<typeof blueprintOfSupergraph> } | undefined;
  private readonly readers = new WeakMap<Service, SchemaReader>();

  constructor(
    private readonly config: GatewayConfig,
    private readonly own: OwnApi,
    private readonly client: ServiceClient,
    readonly known: KnownSchemas = new Map(),
  ) {}

  read(): Promise<Reading> {
    const path = this.config.supergraphPath;
    return path ? this.readSupergraph(path) : this.readServices();
  }

  /** Asks whether each service answers, and not for its schema. */
  ping(services: readonly Service[]): Promise<Reading['failures']> {
    return askEach(services, (service) => this.readerOf(service).ping());
  }

  private async readServices(): Promise<Reading> {
    const { services } = this.config;
    for (const { name, schemaPath } of services) {
      if (schemaPath) this.known.set(name, { sdl: readTextFile(schemaPath), source: 'file' });
    }
    const failures = await askEach(services, async (service) => {
      const reader = this.readerOf(service);
      if (service.schemaPath) await reader.ping();
      else this.known.set(service.name, await reader.read(this.known.get(service.name)));
    });
    const schemas = this.knownOf(services);
    return {
      texts: textsOf(schemas),
      failures,
      compose: () => {
        const blueprint = blueprintOfServices(this.config, this.own, schemas);
        const ofServices = [...schemas].flatMap(([name, schema]) => [
          ...warnOfHiddenGuards(name, schema),
          ...warnOfMisspeltGuards(name, schema),
        ]);
        return { blueprint, warnings: [...ofServices, ...blueprint.warnings] };
      },
    };
  }

  private async readSupergraph(path: string): Promise<Reading> {
    const sdl = readTextFile(path);
    if (this.supergraph?.sdl !== sdl) {
      this.supergraph = { sdl, composed: blueprintOfSupergraph(this.config, this.own, sdl) };
    }
    const blueprint = this.supergraph.composed;
    const failures = await askEach(blueprint.services, async (service) => {
      const answer = await this.readerOf(service).readAsSubgraph();
      if ('sdl' in answer) this.known.set(service.name, answer);
    });
    const schemas = this.knownOf(blueprint.services);
    const enforced = [blueprint.guards, this.config.rules];
    return {
      texts: [sdl, ...textsOf(schemas)],
      failures,
      compose: () => ({
        blueprint,
        warnings: [
          ...blueprint.services.flatMap(({ name }) => warnOfLostGuards(name, schemas.get(name), enforced)),
          ...[...schemas].flatMap(([name, schema]) => warnOfMisspeltGuards(name, schema)),
          ...blueprint.warnings,
        ],
      }),
    };
  }

  private readerOf(service: Service): SchemaReader {
    const reader = this.readers.get(service) ?? new SchemaReader(this.client, service);
    this.readers.set(service, reader);
    return reader;
  }

  /** A copy in the order of the services, whichever answered first. */
  private knownOf(services: readonly Service[]): KnownSchemas {
    const schemas: KnownSchemas = new Map();
    for (const { name } of services) {
      const schema = this.known.get(name);
      if (schema) schemas.set(name, schema);
    }
    return schemas;
  }
}

function textsOf(schemas: KnownSchemas): string[] {
  return [...schemas].flatMap(([name, { source, sdl }]) => [name, source, sdl]);
}

async function askEach(
  services: readonly Service[],
  question: (service: Service) => Promise<void>,
): Promise<Reading['failures']> {
  const answers = services.map(async (service): Promise<[string, string | null]> => {
    try {
      await question(service);
      return [service.name, null];
    } catch (error) {
      if (error instanceof ServiceFailure) return [service.name, error.message];
      throw error;
    }
  });
  return new Map(await Promise.all(answers));
}
