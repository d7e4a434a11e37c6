import 'reflect-metadata';
import { createParameterDecorator, Directive } from 'type-graphql';
import { effectiveTeam, isPrincipal, type Profile, type TeamStanding } from './principal.js';
import type { Audience, CallerValue } from './rule.js';
import type { GatehouseContext } from './visit.js';

type GuardDecorator = ReturnType<typeof Directive>;

export interface AuthOptions {
  twoFactor?: boolean;
  verifiedEmail?: boolean;
  maxAge?: number;
  userArg?: string;
}

export interface HasRoleOptions {
  role?: string;
  teamRole?: string;
  teamArg?: string;
}

export interface OwnedByOptions {
  user?: string;
  team?: string;
  teamRole?: string;
  orRole?: string;
  publicIf?: string;
}

export interface MustOwnOptions extends Omit<OwnedByOptions, 'publicIf'> {
  arg: string;
  type: string;
  via?: string;
}

export interface FromCallerOptions {
  arg: string;
  value: CallerValue;
}

/** For changes to credentials: the user proved who they are within ten minutes. */
export const RECENT_PROOF: AuthOptions = { maxAge: 600 };

/** Writes `@public` on a type-graphql field or type. */
export function Public(): GuardDecorator {
  return directive('public', {});
}

/**
 * Writes `@auth` on a type-graphql field or type.
 *
 * @example \@Auth({ twoFactor: true }) \@Query(() => String) secret() {}
 */
export function Auth(options: AuthOptions = {}): GuardDecorator {
  return directive('auth', options);
}

/**
 * Writes `@hasRole` on a type-graphql field or type.
 *
 * @example \@HasRole({ teamRole: 'MANAGER', teamArg: 'teamId' })
 */
export function HasRole(options: HasRoleOptions): GuardDecorator {
  return directive('hasRole', options);
}

/**
 * Writes `@ownedBy` on a type-graphql type or field.
 *
 * @example \@OwnedBy({ user: 'author.id' }) \@ObjectType() class Post {}
 */
export function OwnedBy(options: OwnedByOptions): GuardDecorator {
  return directive('ownedBy', options);
}

/**
 * Writes `@mustOwn` on a type-graphql field.
 *
 * @example \@MustOwn({ arg: 'id', type: 'Post', via: 'post' })
 */
export function MustOwn(options: MustOwnOptions): GuardDecorator {
  return directive('mustOwn', options);
}

/**
 * Writes `@fromCaller` on a type-graphql field.
 *
 * @example \@FromCaller({ arg: 'input.authorId', value: 'user.id' })
 */
export function FromCaller(options: FromCallerOptions): GuardDecorator {
  return directive('fromCaller', options);
}

/**
 * Injects the signed-in user, with their active team, into a resolver method. Null for a guest.
 *
 * @example greeting(\@CurrentUser() user: SignedInUser) { return `Hello, ${user.name}`; }
 */
export function CurrentUser(): ReturnType<typeof createParameterDecorator> {
  return createParameterDecorator<GatehouseContext>(({ context }) => currentUser(context));
}

export interface SignedInUser extends Profile {
  /** The active team. Null too while it waits for a second factor, or for its company sign-in. */
  readonly team: TeamStanding | null;
}

/** The same, for a plain resolver function. */
export function currentUser({ gatehouse: { caller } }: GatehouseContext): SignedInUser | null {
  return isPrincipal(caller) ? { ...caller.user, team: effectiveTeam(caller) } : null;
}

export function VisibleTo(audience: Audience): GuardDecorator {
  return directive('visibleTo', { audience });
}

function directive(name: string, args: object): GuardDecorator {
  // A missing value is written as the word undefined, which stops the start: dropping it would weaken the rule.
  const written = Object.entries(args).map(
    ([key, value]) => `${key}: ${JSON.stringify(value ?? 'undefined')}`,
  );
  return Directive(written.length > 0 ? `@${name}(${written.join(', ')})` : `@${name}`);
}
