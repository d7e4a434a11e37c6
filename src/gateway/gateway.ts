import { isDeepStrictEqual } from 'node:util';
import type { ExecutionArgs, ExecutionResult, GraphQLSchema } from 'graphql';
import type { RuleBook } from '../access/rule.js';
import { loggable } from '../config/logger.js';
import { messageOf, SetupError } from '../errors.js';
import type { Graph, ServedGraph } from '../graphql/served-graph.js';
import type { Subgraph } from '../graphql/subgraph.js';
import { repeat, type Repeating } from '../storage/repeat.js';
import type { GatewayConfig } from './config.js';
import type { FetchDependencies } from './fetch/sender.js';
import { passingOn } from './pass-on/replies.js';
import { canPlanHere } from './plan/joined/planner.js';
import { OpenSubscriptions } from './run/open-subscriptions.js';
import { RunningGraph } from './run/running-graph.js';
import { recallSchemas, rememberSchemas } from './schemas/remembered-schemas.js';
import { SchemaSources, type Reading } from './schemas/schema-sources.js';
import { ServiceClient, type CallObserver } from './services/service-client.js';

export interface GatewayOptions extends Pick<FetchDependencies, 'forwarder' | 'logger'> {
  readonly config: GatewayConfig;
  readonly own: Subgraph;
  /** The file in which the services' schemas outlast a restart. */
  readonly memoryPath: string;
  readonly onCall?: CallObserver;
  /** Takes the place of the plain one, and of `onCall`. */
  readonly client?: ServiceClient;
}

export interface GatewayStatus {
  /** The graph is whole, and every service has answered since the start. */
  readonly isReady: boolean;
  /** `outdated` is the last good graph, served because the newest schemas do not compose. */
  readonly graph: 'complete' | 'incomplete' | 'outdated';
  readonly services: Record<string, 'up' | 'down'>;
}

const RETRY_MS = 1000;

/** Serves the newest graph that composes, and keeps looking for a newer one. */
export class Gateway implements ServedGraph {
  private current!: RunningGraph;
  /** An operation runs on the graph that it was validated against, even if another has come since. */
  private readonly graphs = new WeakMap<GraphQLSchema, RunningGraph>();
  private readonly listeners = new Set<() => void>();
  private readonly subscriptions = new OpenSubscriptions();
  private failures: Reading['failures'] = new Map();
  private readonly reached = new Set<string>();
  private texts: Reading['texts'] | undefined;
  private problem: string | null = null;
  private readAt = 0;
  private polling: Repeating | undefined;
  private isClosed = false;
  passesOn = false;
  /** The graph that is served, with the warnings of its composition. */
  composed!: ReturnType<Reading['compose']>;

  private constructor(
    private readonly options: GatewayOptions,
    private readonly client: ServiceClient,
    private readonly sources: SchemaSources,
    private readonly hasPlanner: boolean,
  ) {}

  /** Throws a `SetupError` for whatever is wrong, except a service that is down. */
  static async open(options: GatewayOptions): Promise<Gateway> {
    const { config, own, logger } = options;
    const client = options.client ?? new ServiceClient(options.onCall);
    const known = config.supergraphPath ? undefined : await recallSchemas(options.memoryPath);
    const hasPlanner = await canPlanHere();
    if (!hasPlanner) {
      logger.warn(
        { platform: process.platform, arch: process.arch },
        'The query planner has no binary for this machine, so services are joined by schema stitching, which is slower',
      );
    }
    const gateway = new Gateway(options, client, new SchemaSources(config, own, client, known), hasPlanner);
    try {
      await gateway.start();
    } catch (error) {
      await client.close();
      throw error;
    }
    gateway.polling = repeat(
      Math.min(config.pollInterval ?? RETRY_MS, RETRY_MS),
      () => gateway.poll(),
      (error) => logger.error(loggable(error), 'Reloading the graph failed'),
    );
    return gateway;
  }

  readonly apollo: Graph = {
    gateway: {
      onSchemaLoadOrUpdate: (callback) => {
        const tell = (): void => callback({ apiSchema: this.schema(), coreSupergraphSdl: '' });
        this.listeners.add(tell);
        tell();
        return () => this.listeners.delete(tell);
      },
      load: () =>
        Promise.resolve({
          executor: ({ schema, document, request: { operationName, variables }, context }) =>
            this.execute({
              schema,
              document,
              operationName,
              variableValues: variables,
              contextValue: context,
            }),
        }),
      stop: () => Promise.resolve(),
    },
  };

  get forwardHeaders(): readonly string[] {
    const { services } = this.options.config;
    // A supergraph's services are not in the file, and one that is down may not be in the graph.
    const all = [...services, ...this.current.blueprint.services];
    return [...new Set(all.flatMap((service) => service.forwardHeaders))];
  }

  get maxUploadSize(): number {
    return this.options.config.maxUploadSize;
  }

  get config(): GatewayConfig {
    return this.options.config;
  }

  schema(): GraphQLSchema {
    return this.current.blueprint.api;
  }

  rules(): RuleBook {
    return this.current.blueprint.effective;
  }

  execute(args: ExecutionArgs): Promise<ExecutionResult> {
    const graph = this.graphs.get(args.schema) ?? this.current;
    return this.passesOn ? passingOn(graph, args) : graph.execute(args);
  }

  async subscribe(args: ExecutionArgs): Promise<AsyncIterable<ExecutionResult> | ExecutionResult> {
    const graph = this.graphs.get(args.schema) ?? this.current;
    const events = await graph.subscribe(args);
    if (!(Symbol.asyncIterator in events)) return events;
    return this.subscriptions.track(events, args, graph.blueprint.effective, this.rules());
  }

  status(): GatewayStatus {
    const { isComplete } = this.current.blueprint;
    const names = [...this.failures.keys()];
    return {
      isReady: isComplete && names.every((name) => this.reached.has(name)),
      graph: !isComplete ? 'incomplete' : this.problem ? 'outdated' : 'complete',
      services: Object.fromEntries(names.map((name) => [name, this.failures.get(name) ? 'down' : 'up'])),
    };
  }

  /** Why each service is down, or null if it is up. Where nothing polls them, they are asked now. */
  async serviceFailures(): Promise<Reading['failures']> {
    const isPolled = this.config.pollInterval !== null || !this.status().isReady;
    return isPolled ? this.failures : this.sources.ping(this.current.blueprint.services);
  }

  async close(): Promise<void> {
    this.isClosed = true;
    this.current.retire();
    const stopped = this.polling?.stop();
    await this.client.close();
    await stopped;
  }

  private async start(): Promise<void> {
    try {
      await this.load();
    } catch (error) {
      // A remembered schema may be too old to fit the others. That must not keep sign-in from starting.
      const down = [...this.failures].filter(([, failure]) => failure);
      const forgotten = down.filter(([name]) => this.sources.known.delete(name));
      if (!(error instanceof SetupError) || forgotten.length === 0) throw error;
      this.texts = undefined;
      await this.load();
    }
  }

  private async poll(): Promise<void> {
    const pause = this.status().isReady ? this.options.config.pollInterval : 0;
    if (pause === null || performance.now() - this.readAt < pause) return;
    try {
      await this.load();
    } catch (error) {
      if (!(error instanceof SetupError)) throw error;
      if (error.message !== this.problem) {
        this.options.logger.error(
          { reason: error.message },
          'The new schemas cannot be served; keeping the last good graph',
        );
      }
      this.problem = error.message;
    }
  }

  private async load(): Promise<void> {
    const { config, own, forwarder, logger, memoryPath } = this.options;
    this.readAt = performance.now();
    const reading = await this.sources.read().catch((error) => {
      // Whatever is read next must be composed, even if it is what was there before.
      this.texts = undefined;
      throw error;
    });
    if (this.isClosed) return;
    this.noteHealth(reading.failures);
    if (isDeepStrictEqual(reading.texts, this.texts)) return;
    this.texts = reading.texts;

    const { blueprint, warnings } = reading.compose();
    const retired = this.current as RunningGraph | undefined;
    this.current = new RunningGraph(blueprint, {
      client: this.client,
      ownSchema: own.schema,
      policy: config.policy,
      forwarder,
      logger,
      hasPlanner: this.hasPlanner,
    });
    retired?.retire();
    this.composed = { blueprint, warnings };
    this.passesOn = blueprint.services.some(({ passOn }) => passOn);
    this.graphs.set(blueprint.api, this.current);
    this.problem = null;
    for (const tell of this.listeners) tell();
    this.subscriptions.review(blueprint.effective);
    for (const warning of warnings) logger.warn({}, warning);
    logger.info(
      { services: this.status().services },
      blueprint.isComplete ? 'Serving the graph' : 'Serving a part of the graph',
    );
    if (config.supergraphPath) return;
    await rememberSchemas(memoryPath, config.services, this.sources.known).catch((error) =>
      logger.warn(
        { reason: messageOf(error) },
        "The services' schemas could not be saved for the next start",
      ),
    );
  }

  private noteHealth(failures: Reading['failures']): void {
    const { logger } = this.options;
    for (const [service, reason] of failures) {
      const wasDown = Boolean(this.failures.get(service));
      if (reason && !wasDown) logger.warn({ service, reason }, 'A service is down');
      if (!reason && wasDown) logger.info({ service }, 'A service is back');
      if (!reason) this.reached.add(service);
    }
    this.failures = failures;
  }
}
