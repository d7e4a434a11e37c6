/** Whom a field of `User` or `Team` is shown to, by their tie to that user or team. */
export type Audience = 'SELF' | 'TEAMMATE' | 'MEMBER' | 'TEAM_ADMIN';

/** The caller's tie to the user or team that is being read. */
export interface Tie {
  readonly self?: boolean;
  readonly teammate?: boolean;
  readonly member?: boolean;
  /** It is the team that the caller is acting in. */
  readonly activeTeam?: boolean;
}

/** A scope, with the roles that are granted it. */
export interface Scope {
  readonly name: string;
  readonly roles: readonly string[];
  readonly teamRoles: readonly string[];
}

/** Role lists hold every role that passes, lowest first, so judging needs no ladder. */
export type Condition =
  | { readonly kind: 'signedIn' }
  | { readonly kind: 'session' }
  | { readonly kind: 'role'; readonly roles: readonly string[] }
  | { readonly kind: 'teamRole'; readonly roles: readonly string[] }
  | { readonly kind: 'teamArg'; readonly path: readonly string[] }
  | { readonly kind: 'userArg'; readonly path: readonly string[]; readonly adminRoles: readonly string[] }
  | { readonly kind: 'scopes'; readonly anyOf: readonly (readonly Scope[])[] }
  | { readonly kind: 'tie'; readonly audience: Audience; readonly adminRoles: readonly string[] }
  | { readonly kind: 'verifiedEmail' }
  | { readonly kind: 'twoFactor' }
  | { readonly kind: 'maxAge'; readonly seconds: number };

/** Conditions that must all hold. An empty rule is public; any other needs a signed-in caller. */
export type Rule = readonly Condition[];

/** The rule of every field of every object type, by coordinate (`Query.me`). */
export type RuleBook = ReadonlyMap<string, Rule>;

/** A rule in words, such as `role ADMIN, second factor`. */
export function describeRule(rule: Rule): string {
  if (rule.length === 0) return 'public';
  const specific = rule.filter((condition) => condition.kind !== 'signedIn');
  return (specific.length > 0 ? specific : rule).map(describeCondition).join(', ');
}

export function describeCondition(condition: Condition): string {
  switch (condition.kind) {
    case 'signedIn':
      return 'signed in';
    case 'session':
      return 'no API key';
    case 'role':
      return `role ${condition.roles[0] ?? ''}`;
    case 'teamRole':
      return `team role ${condition.roles[0] ?? ''}`;
    case 'teamArg':
      return `${condition.path.join('.')} is the active team`;
    case 'userArg':
      return `${condition.path.join('.')} is the caller, or role ADMIN`;
    case 'scopes':
      return `scopes ${condition.anyOf.map((all) => all.map(({ name }) => name).join(' and ')).join(' or ')}`;
    case 'tie':
      return `visible to ${condition.audience}`;
    case 'verifiedEmail':
      return 'verified email';
    case 'twoFactor':
      return 'second factor';
    case 'maxAge':
      return `proved within ${condition.seconds} s`;
  }
}
