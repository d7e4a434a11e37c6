import { Field, ObjectType } from 'type-graphql';

@ObjectType({
  description: 'One TOTP secret in three forms. Add it to an authenticator app, then call confirm2FA.',
})
export class TwoFactorSetup {
  @Field(() => String, { description: 'In base32, to type in.' })
  secret!: string;

  @Field(() => String, { description: 'An otpauth:// URL, to open on the phone.' })
  otpauthUrl!: string;

  @Field(() => String, { description: 'That URL as a QR code: a PNG in a data: URL.' })
  qrCode!: string;
}

@ObjectType({ description: 'Codes that stand in for the authenticator app. They are shown only this once.' })
export class RecoveryCodes {
  @Field(() => [String], { description: 'Ten codes. Each works once.' })
  recoveryCodes!: string[];
}
