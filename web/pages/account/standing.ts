import { auth, config } from '../context.js';
import { heldRoleName } from '../dom.js';
import { rolesUpTo, type Account, type Me, type Team } from './model.js';

export interface Holder {
  role: string;
  customRole: { name: string } | null;
}

export interface CustomRole {
  id: string;
  name: string;
  base: string;
  scopes: string[];
}

/** What the user may do in their active team. */
export interface Standing {
  team: Team;
  me: Me;
  /** Their built-in role and those below it. */
  held: readonly string[];
  /** The team requires a second factor that this session has not passed. */
  barred: boolean;
  /** The team requires its company sign-in, and this session came another way. */
  awaitsSso: boolean;
  manages: boolean;
  customRoles: readonly CustomRole[];
  /** Of those that a custom role can hold, the ones that the user holds. */
  grantableScopes: readonly string[];
  /** The roles that they may grant and act on. */
  roles: readonly Holder[];
}

/** What inviteMember and changeMemberRole know a role by. */
export const valueOf = ({ role, customRole }: Holder): string => customRole?.name ?? role;
export const labelOf = ({ role, customRole }: Holder): string => heldRoleName(role, customRole?.name);

export const canActOn = ({ roles }: Standing, holder: Holder): boolean =>
  roles.some((each) => each.role === holder.role && valueOf(each) === valueOf(holder));

export async function loadStanding({ me, session }: Account): Promise<Standing | null> {
  const { team, teamRole, scopes, twoFactorVerified } = session;
  if (!team) return null;
  const {
    teamScopes,
    team: { customRoles },
  } = await auth.request<{ teamScopes: string[]; team: { customRoles: CustomRole[] } }>(
    'query($id:ID!){teamScopes team(id:$id){customRoles{id name base scopes}}}',
    { id: team.id },
  );
  const held = rolesUpTo(
    config.teamRoles,
    me.memberships.find((each) => each.team.id === team.id)?.role ?? null,
  );
  const awaitsSso = teamRole === null;
  const barred = team.require2FA && !twoFactorVerified;
  const manages = held.includes('ADMIN') && !barred && !awaitsSso;
  const isLacking = (scope: string): boolean => teamScopes.includes(scope) && !scopes.includes(scope);
  const roles = [
    ...held.map((role) => ({ role, customRole: null })),
    ...customRoles
      .filter((custom) => held.includes(custom.base) && !custom.scopes.some(isLacking))
      .map((customRole) => ({ role: customRole.base, customRole })),
  ];
  const grantableScopes = teamScopes.filter((scope) => !isLacking(scope));
  return {
    team,
    me,
    held,
    barred,
    awaitsSso,
    manages,
    customRoles,
    grantableScopes,
    roles: manages ? roles : [],
  };
}
