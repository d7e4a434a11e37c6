import ipaddr from 'ipaddr.js';
import { In, MoreThan } from 'typeorm';
import type { Client } from '../../access/visit.js';
import { AuditEvent } from '../../audit/audit-event.entity.js';
import type { Locate } from '../../places/places.js';
import type { Transaction } from '../../storage/transaction.js';
import type { Vault } from '../../storage/vault.js';
import { DEVICE_MEMORY_MS, KnownDevice } from '../../users/known-device.entity.js';
import { ALARMING_FAILURES, weigh, type Reason, type Sighting } from './weigh.js';

const MAX_DEVICES = 20;
const FAILURES_COUNT_MS = 3_600_000;

/** What has been made of one sign-in. */
export interface Assessment {
  reasons: Reason[];
  /** Notes the device as known, and gives the id under which it is. */
  remember(): Promise<string>;
}

/** What is remembered of where each user signs in. */
export class KnownDevices {
  constructor(
    private readonly vault: Vault,
    private readonly locate: Locate,
  ) {}

  /** For a locked user. */
  async assess(tx: Transaction, client: Client, userId: string): Promise<Assessment> {
    const found = this.locate(client.address);
    const place = found && { country: found.country, point: found.point };
    const time = Date.now();
    const device = this.vault.hash('device', `${userId} ${marksOf(client)}`);
    const stored = await tx.manager.find(KnownDevice, { where: { userId }, order: { seenAt: 'DESC' } });
    const known = stored.filter(({ seenAt }) => seenAt > time - DEVICE_MEMORY_MS);
    const failures = known.length > 0 ? await countFailures(tx, userId) : 0;
    const id = `${device}.${place?.country ?? ''}`;
    return {
      reasons: weigh({ device, place, time }, known.map(sightingOf), failures),
      async remember(): Promise<string> {
        const surplus = stored.filter((each) => each.id !== id).slice(MAX_DEVICES - 1);
        if (surplus.length > 0)
          await tx.manager.delete(KnownDevice, { id: In(surplus.map((each) => each.id)) });
        await tx.manager.upsert(KnownDevice, { id, userId, place, seenAt: time }, ['id']);
        return id;
      },
    };
  }
}

function sightingOf({ id, place, seenAt }: KnownDevice): Sighting {
  return { device: id.split('.')[0] ?? '', place, time: seenAt };
}

/** Without a cookie, a program on a network. Its version is left out, or each update would be a new device. */
function marksOf({ deviceToken, userAgent, address }: Client): string {
  if (deviceToken) return `cookie ${deviceToken}`;
  const bytes = address && ipaddr.isValid(address) ? ipaddr.process(address).toByteArray() : [];
  const network = bytes.slice(0, bytes.length === 4 ? 3 : 6).join('.');
  return `program ${network} ${userAgent?.slice(0, 512).replace(/\d[\d._]*/g, '') ?? ''}`;
}

/** Wrong passwords and codes since the last sign-in, as far as they matter. */
async function countFailures({ manager }: Transaction, userId: string): Promise<number> {
  const latest = await manager.find(AuditEvent, {
    select: { id: true, action: true, createdAt: true },
    where: {
      userId,
      createdAt: MoreThan(Date.now() - FAILURES_COUNT_MS),
      action: In(['sign_in.succeeded', 'sign_in.failed', 'two_factor.failed']),
    },
    order: { createdAt: 'DESC', id: 'DESC' },
    take: ALARMING_FAILURES,
  });
  const success = latest.findIndex(({ action }) => action === 'sign_in.succeeded');
  return success < 0 ? latest.length : success;
}
