import type { Actor } from '../access/visit.js';
import { createLogger } from '../config/logger.js';
import type { Settings } from '../config/settings.js';
import { openFoundation } from '../wiring/foundation.js';
import { createServices, type Services } from '../wiring/services.js';
import { Teardown } from '../wiring/teardown.js';

/** Whoever runs a command has no account and no address. */
export const OPERATOR: Actor = { userId: null, client: { address: null, userAgent: null } };

/** Opens the stores for one command, and closes them after it. Only warnings are logged, to standard error. */
export async function withServices<Result>(
  settings: Settings,
  work: (services: Services) => Promise<Result>,
): Promise<Result> {
  const logger = createLogger({ logLevel: 'warn', logFormat: 'pretty' }, process.stderr);
  const teardown = new Teardown();
  try {
    return await work(createServices(await openFoundation(settings, { logger }, teardown)));
  } finally {
    await teardown.run();
  }
}
