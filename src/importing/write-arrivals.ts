import type { EntityTarget, ObjectLiteral } from 'typeorm';
import { orderedId } from '../storage/ordered-id.js';
import { addTerms, TEAM_TERMS, termsOfName, termsOfUser, USER_TERMS } from '../storage/search-terms.js';
import type { Transaction } from '../storage/transaction.js';
import { digest, type Vault } from '../storage/vault.js';
import { CustomRole } from '../teams/custom-role.entity.js';
import { Membership } from '../teams/membership.entity.js';
import { noteOwners } from '../teams/ownerless-teams.js';
import { Team } from '../teams/team.entity.js';
import { SecondFactor, totpPurpose } from '../two-factor/second-factor.entity.js';
import { Identity } from '../users/identity.entity.js';
import { Passkey } from '../users/passkey.entity.js';
import { User } from '../users/user.entity.js';
import type { Users } from '../users/users.js';
import { chunks } from './chunks.js';
import type { Arrival } from './place-row.js';

/** Writes users together with all that is theirs, so that after a kill each is either whole or absent. */
export async function writeArrivals(
  tx: Transaction,
  arrivals: readonly Arrival[],
  { users, vault }: { users: Users; vault: Vault },
): Promise<void> {
  async function insert<Row extends ObjectLiteral>(
    entity: EntityTarget<Row>,
    rowsOf: (arrival: Arrival) => NoInfer<Row>[],
  ): Promise<void> {
    for (const some of chunks(arrivals.flatMap(rowsOf))) {
      await tx.manager.createQueryBuilder().insert().into(entity).values(some).updateEntity(false).execute();
    }
  }

  await insert(User, ({ id, formerId, row: { profile, lastTeamId, secondFactor, createdAt } }) => {
    const user = users.draft({
      ...profile,
      formerId,
      lastTeamId,
      twoFactorEnabled: secondFactor !== undefined,
    });
    return [{ ...user, id, createdAt: createdAt ?? user.createdAt }];
  });
  await insert(Identity, ({ id: userId, row }) =>
    row.identities.map((identity) => ({
      ...identity,
      id: orderedId(),
      userId,
      alternateSubject: identity.alternateSubject ?? null,
      createdAt: identity.createdAt ? Date.parse(identity.createdAt) : Date.now(),
    })),
  );
  await insert(Passkey, ({ id: userId, row }) =>
    row.passkeys.map((passkey) => ({
      ...passkey,
      id: orderedId(),
      userId,
      credentialIdHash: digest(passkey.credentialId),
      createdAt: Date.parse(passkey.createdAt),
      lastUsedAt: passkey.lastUsedAt ? Date.parse(passkey.lastUsedAt) : null,
    })),
  );
  await insert(SecondFactor, ({ id: userId, row: { secondFactor } }) => {
    if (!secondFactor) return [];
    const { totpSecret, confirmedAt, ...rest } = secondFactor;
    return [
      {
        ...rest,
        userId,
        sealedSecret: vault.seal(totpPurpose(userId), totpSecret),
        confirmedAt: confirmedAt ? Date.parse(confirmedAt) : null,
        sealedPendingSecret: null,
      },
    ];
  });
  await insert(Team, ({ newTeams }) =>
    newTeams.map(({ id, name, require2FA, createdAt }) => ({
      id,
      name,
      require2FA,
      requiredConnectionId: null,
      createdAt: Date.parse(createdAt),
    })),
  );
  await insert(CustomRole, ({ customRoles }) => customRoles.added.map(({ role }) => role));
  await insert(Membership, ({ id: userId, row, customRoles }) =>
    row.teams.map(({ id: teamId, role, joinedAt }) => ({
      teamId,
      userId,
      role,
      customRoleId: customRoles.heldIds.get(teamId) ?? null,
      createdAt: Date.parse(joinedAt),
    })),
  );

  await addTerms(
    tx.manager,
    USER_TERMS,
    arrivals.map(({ id, row }) => ({ id, terms: termsOfUser(row.profile) })),
  );
  const teams = arrivals.flatMap(({ newTeams }) => newTeams);
  await addTerms(
    tx.manager,
    TEAM_TERMS,
    teams.map(({ id, name }) => ({ id, terms: termsOfName(name) })),
  );
  const joined = new Set(arrivals.flatMap(({ row }) => row.teams.map(({ id }) => id)));
  for (const teamIds of chunks([...joined])) await noteOwners(tx, teamIds);
}
