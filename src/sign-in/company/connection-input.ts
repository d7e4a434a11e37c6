import { Field, InputType } from 'type-graphql';
import { isProviderUrl } from '../../config/provider-settings.js';
import { badInput } from '../../errors.js';
import type { SsoConnection } from '../../teams/sso-connection.entity.js';

@InputType({
  description:
    'Either samlMetadata, or issuer with clientId and clientSecret. What is left out stays as it is.',
})
export class SsoConnectionInput {
  @Field(() => String, { nullable: true, description: "The XML of the identity provider's metadata." })
  samlMetadata?: string | null;

  @Field(() => String, { nullable: true, description: 'The https URL of an OpenID Connect issuer.' })
  issuer?: string | null;

  @Field(() => String, { nullable: true })
  clientId?: string | null;

  @Field(() => String, { nullable: true })
  clientSecret?: string | null;

  @Field(() => String, { nullable: true, description: 'What newcomers get: from TEAM_ROLES, but not OWNER.' })
  defaultRole?: string | null;

  @Field(() => Boolean, {
    nullable: true,
    description: 'Team roles count only in sessions that came this way.',
  })
  required?: boolean | null;
}

const MAX_LENGTH = 2000;

/** The identity provider that a connection is to have, and its secret if that is new. */
export async function readParty(
  input: SsoConnectionInput,
  former: SsoConnection['party'] | undefined,
): Promise<{ party: SsoConnection['party']; secret?: string | undefined }> {
  const [issuer, clientId, secret] = (['issuer', 'clientId', 'clientSecret'] as const).map((name) => {
    const value = input[name]?.trim();
    if (value && (value.length > MAX_LENGTH || /\p{Cc}/u.test(value)))
      throw badInput(name, `${name} must be one line of at most ${MAX_LENGTH} characters.`);
    return value || undefined;
  });
  const isOidc = Boolean(issuer ?? clientId ?? secret);
  if (input.samlMetadata?.trim()) {
    if (isOidc) throw badInput('samlMetadata', 'Give samlMetadata or an issuer, but not both.');
    const { readMetadata } = await import('./saml/metadata.js');
    return { party: readMetadata(input.samlMetadata) };
  }
  if (!isOidc) {
    if (former) return { party: former };
    throw badInput('samlMetadata', 'Give samlMetadata, or issuer with clientId and clientSecret.');
  }

  const named = issuer && parseIssuer(issuer);
  // A stored secret goes to no other issuer than the one that it was given for.
  const kept = former?.kind === 'OIDC' && (!named || named === former.issuer) ? former : undefined;
  const party = {
    kind: 'OIDC' as const,
    issuer: named ?? kept?.issuer ?? missing('issuer'),
    clientId: clientId ?? kept?.clientId ?? missing('clientId'),
  };
  return { party, secret: secret ?? (kept ? undefined : missing('clientSecret')) };
}

/** Providers often show the address of their discovery document, in place of their name. */
function parseIssuer(written: string): string {
  const issuer = written.replace(/\/\.well-known\/openid-configuration\/?$/, '');
  if (isProviderUrl(issuer) && !/[?#]|\/\.well-known\//.test(issuer)) return issuer;
  throw badInput('issuer', 'issuer must be an https URL with no password or query.');
}

function missing(name: string): never {
  throw badInput(name, `${name} must not be blank.`);
}
