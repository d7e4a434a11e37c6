import { In, MoreThan, type EntityManager } from 'typeorm';
import { groupBy } from '../storage/columns.js';
import type { Database } from '../storage/database.js';
import type { Vault } from '../storage/vault.js';
import { Membership } from '../teams/membership.entity.js';
import { isConnection } from '../teams/sso-connection.entity.js';
import { SecondFactor, totpPurpose } from '../two-factor/second-factor.entity.js';
import { Identity } from '../users/identity.entity.js';
import { Passkey } from '../users/passkey.entity.js';
import { User } from '../users/user.entity.js';
import { exportCustomRoles } from './export-custom-roles.js';
import type { ExportedUser } from './exported-user.js';

const PAGE_SIZE = 500;

/** All users, a page at a time, in the order of their ids. Second factors are opened only with the vault. */
export async function* exportUsers(database: Database, vault: Vault | null): AsyncGenerator<ExportedUser[]> {
  for (let after = ''; ;) {
    const page = await database.read((manager) => readPage(manager, after, vault));
    const last = page.at(-1);
    if (!last) return;
    yield page;
    after = last.id;
  }
}

async function readPage(manager: EntityManager, after: string, vault: Vault | null): Promise<ExportedUser[]> {
  const users = await manager.find(User, {
    where: { id: MoreThan(after) },
    order: { id: 'ASC' },
    take: PAGE_SIZE,
  });
  const where = { userId: In(users.map(({ id }) => id)) };
  const order = { createdAt: 'ASC', id: 'ASC' } as const;
  const identities = byUser(
    // A connection is not exported, and its people join a new one by their addresses.
    (await manager.find(Identity, { where, order })).filter(({ provider }) => !isConnection(provider)),
  );
  const passkeys = byUser(await manager.find(Passkey, { where, order }));
  const members = await manager.find(Membership, {
    where,
    relations: { team: true },
    order: { teamId: 'ASC' },
  });
  const memberships = byUser(members);
  const customRolesOf = await exportCustomRoles(manager, members);
  const factors = byUser(vault ? await manager.findBy(SecondFactor, where) : []);

  return users.map(({ id, ...user }) => {
    const [factor] = factors(id);
    const teams = memberships(id).flatMap(({ team, ...member }) =>
      team
        ? {
            id: team.id,
            name: team.name,
            require2FA: team.require2FA,
            createdAt: iso(team.createdAt),
            role: member.role,
            joinedAt: iso(member.createdAt),
            ...customRolesOf(member),
          }
        : [],
    );
    return {
      id,
      formerId: user.formerId,
      email: user.email,
      emailVerified: user.emailVerified,
      username: user.username,
      name: user.name,
      image: user.image,
      role: user.role,
      disabled: user.disabled,
      passwordHash: user.passwordHash,
      twoFactorEnabled: user.twoFactorEnabled,
      createdAt: iso(user.createdAt),
      lastTeamId: teams.find((team) => team.id === user.lastTeamId)?.id ?? null,
      teams,
      identities: identities(id).map(({ provider, subject, alternateSubject, createdAt }) => ({
        provider,
        subject,
        alternateSubject,
        createdAt: iso(createdAt),
      })),
      passkeys: passkeys(id).map(
        ({ name, credentialId, publicKey, counter, transports, createdAt, lastUsedAt }) => ({
          name,
          credentialId,
          publicKey,
          counter,
          transports,
          createdAt: iso(createdAt),
          lastUsedAt: lastUsedAt === null ? null : iso(lastUsedAt),
        }),
      ),
      secondFactor:
        vault && factor?.sealedSecret
          ? {
              totpSecret: vault.open(totpPurpose(id), factor.sealedSecret),
              usedSteps: factor.usedSteps,
              recoveryCodeHashes: factor.recoveryCodeHashes,
              confirmedAt: factor.confirmedAt === null ? null : iso(factor.confirmedAt),
            }
          : undefined,
      language: user.language,
    };
  });
}

function byUser<Row extends { userId: string }>(rows: Row[]): (userId: string) => Row[] {
  const groups = groupBy(rows, ({ userId }) => userId);
  return (userId) => groups.get(userId) ?? [];
}

function iso(time: number): string {
  return new Date(time).toISOString();
}
