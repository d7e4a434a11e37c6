import { Field, ID, ObjectType } from 'type-graphql';

@ObjectType('TeamDomain', {
  description: "A domain whose addresses the team's identity provider speaks for.",
})
export class TeamDomainType {
  @Field(() => String, { description: 'In lower-case ASCII. It does not cover its subdomains.' })
  domain!: string;

  @Field(() => Boolean, { description: 'Until it is, the domain counts for nothing.' })
  verified!: boolean;

  @Field(() => String, { description: 'The value of a TXT record to put on the domain itself.' })
  txtRecord!: string;
}

@ObjectType({ description: "What a team's identity provider is told of this server." })
export class SsoEndpoints {
  @Field(() => String, { description: 'Our entity id, which is the audience of an assertion.' })
  entityId!: string;

  @Field(() => String, { description: 'Where to send its answer: the ACS URL, or the redirect URI.' })
  callbackUrl!: string;

  @Field(() => String, { nullable: true, description: 'Those two as SAML metadata. Null for OIDC.' })
  metadataUrl!: string | null;
}

@ObjectType('SsoConnection', { description: "A team's own identity provider." })
export class SsoConnectionType extends SsoEndpoints {
  @Field(() => ID, { description: 'It changes with the issuer.' })
  id!: string;

  @Field(() => String, { description: 'SAML or OIDC.' })
  kind!: string;

  @Field(() => String, { description: "The identity provider's entity id, or its issuer URL." })
  issuer!: string;

  @Field(() => String, { nullable: true, description: 'Null for SAML.' })
  clientId!: string | null;

  @Field(() => String, { description: 'The team role that newcomers get.' })
  defaultRole!: string;

  @Field(() => Boolean, { description: 'Team roles count only in sessions that came this way.' })
  required!: boolean;
}
