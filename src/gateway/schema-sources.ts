import { readTextFile } from '../config/read-text-file.js';
import {
  blueprintOfServices,
  blueprintOfSupergraph,
  type Blueprint,
  type OwnApi,
} from './compose/blueprint.js';
import type { ServiceSdl } from './compose/read-subgraph.js';
import { warnOfHiddenGuards, warnOfLostGuards, warnOfMisspeltGuards } from './compose/unenforced-guards.js';
import type { GatewayConfig, Service } from './config.js';
import { withOneOfInputs } from './one-of-inputs.js';
import { ask, fetchSdl } from './services/fetch-sdl.js';
import { ServiceFailure, type ServiceClient } from './services/service-client.js';

/** What the services and the files say now. */
export interface Reading {
  /** Two readings with the same fingerprint give the same graph. */
  readonly fingerprint: string;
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

  private async readServices(): Promise<Reading> {
    const { services } = this.config;
    for (const { name, schemaPath } of services) {
      if (schemaPath) this.known.set(name, { sdl: readTextFile(schemaPath), source: 'file' });
    }
    const failures = await askEach(services, async (service) => {
      if (service.schemaPath) return void (await ask(this.client, service, '{ __typename }'));
      const schema = await fetchSdl(this.client, service, this.known.get(service.name));
      this.known.set(service.name, await withOneOfInputs(this.client, service, schema));
    });
    const schemas = this.knownOf(services);
    return {
      fingerprint: JSON.stringify([...schemas]),
      failures,
      compose: () => ({
        blueprint: blueprintOfServices(this.config, this.own, schemas),
        warnings: [...schemas].flatMap(([name, schema]) => [
          ...warnOfHiddenGuards(name, schema),
          ...warnOfMisspeltGuards(name, schema),
        ]),
      }),
    };
  }

  private async readSupergraph(path: string): Promise<Reading> {
    const sdl = readTextFile(path);
    if (this.supergraph?.sdl !== sdl) {
      this.supergraph = { sdl, composed: blueprintOfSupergraph(this.config, this.own, sdl) };
    }
    const blueprint = this.supergraph.composed;
    const failures = await askEach(blueprint.services, async (service) => {
      const { data } = await ask(this.client, service, '{ _service { sdl } }');
      const written = (data?._service as { sdl?: unknown } | null | undefined)?.sdl;
      if (typeof written === 'string') this.known.set(service.name, { sdl: written, source: '_service' });
    });
    const schemas = this.knownOf(blueprint.services);
    const enforced = [blueprint.guards, this.config.rules];
    return {
      fingerprint: JSON.stringify([sdl, ...schemas]),
      failures,
      compose: () => ({
        blueprint,
        warnings: [
          ...blueprint.services.flatMap(({ name }) => warnOfLostGuards(name, schemas.get(name), enforced)),
          ...[...schemas].flatMap(([name, schema]) => warnOfMisspeltGuards(name, schema)),
        ],
      }),
    };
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
