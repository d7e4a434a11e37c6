import { ApiKey } from '../api-keys/api-key.entity.js';
import { AuditEvent } from '../audit/audit-event.entity.js';
import { SignInCounts } from '../audit/sign-in-counts.js';
import { loggable } from '../config/logger.js';
import { REPLAY_WINDOW_MS } from '../sessions/live-sessions.js';
import { SessionChange } from '../sessions/session-change.entity.js';
import { Session } from '../sessions/session.entity.js';
import { repeat } from '../storage/repeat.js';
import { sweep, type Expiry } from '../storage/sweep.js';
import { Invitation } from '../teams/invitation.entity.js';
import { KEY_RELOAD_MS } from '../tokens/stored-key-ring.js';
import { DEVICE_MEMORY_MS, KnownDevice } from '../users/known-device.entity.js';
import { OneTimeToken } from '../users/one-time-token.entity.js';
import type { Services } from './services.js';

const SWEEP_EVERY_MS = 60_000;
const EXPIRED_KEYS_SHOWN_MS = 30 * 86_400_000;

/** Starts what a server does between requests: delivering its queues, following key rotations, adding up sign-ins, and sweeping up expired rows. */
export function startBackgroundWork({
  database,
  settings,
  outboxes,
  keys,
  logger,
  teardown,
}: Services): void {
  for (const outbox of outboxes) outbox.start();

  const keyReload = repeat(
    KEY_RELOAD_MS,
    () => keys.reload(),
    (error) => logger.debug(loggable(error), 'Cannot read the signing keys'),
  );

  const expiries: Expiry[] = [
    { entity: Session, column: 'expiresAt', keepMs: SWEEP_EVERY_MS },
    { entity: SessionChange, column: 'createdAt', keepMs: 2 * REPLAY_WINDOW_MS },
    { entity: OneTimeToken, column: 'expiresAt', keepMs: 0 },
    { entity: Invitation, column: 'expiresAt', keepMs: 0 },
    { entity: KnownDevice, column: 'seenAt', keepMs: DEVICE_MEMORY_MS },
    { entity: ApiKey, column: 'expiresAt', keepMs: EXPIRED_KEYS_SHOWN_MS },
    ...(settings.auditRetention
      ? [{ entity: AuditEvent, column: 'createdAt', keepMs: settings.auditRetention }]
      : []),
  ];
  const signIns = new SignInCounts(database);
  const sweepAll = async (): Promise<void> => {
    // First, so that no event is swept before it is counted.
    await signIns.addUp();
    for (const expiry of expiries) await sweep(database, expiry);
  };
  const sweeper = repeat(SWEEP_EVERY_MS, sweepAll, (error) =>
    logger.warn(loggable(error), 'Cannot sweep expired rows'),
  );
  sweeper.hurry();
  // Together, since each may be waiting out a silent database.
  teardown.add(() => Promise.all([...outboxes, keyReload, sweeper].map((work) => work.stop())));
}
