import { randomBytes } from 'node:crypto';
import { TOTP } from 'otpauth';
import {
  Confirm2FA,
  Enable2FA,
  Login,
  Refresh,
  Register,
  SwitchTeam,
  type RegisterInput,
  type TokensFragment,
} from '../generated/operations.js';
import { Client } from './client.js';

export const PASSWORD = 'plum orbit lantern 47';

export const freshEmail = () => `user-${randomBytes(5).toString('hex')}@example.com`;

/** A code by an implementation other than the server's, `steps` periods from now. */
export const totpCode = (secret: string, steps = 0) =>
  new TOTP({ secret }).generate({ timestamp: Date.now() + steps * 30_000 });

/** A client that is signed in, and keeps its tokens up to date. */
export class Person extends Client {
  readonly id: string;
  readonly email: string;
  readonly sessionId: string;
  refreshToken: string;
  teamId: string | undefined;

  constructor(client: Client, tokens: TokensFragment) {
    super(client.endpoint, tokens.accessToken, client.headers);
    this.id = tokens.user.id;
    this.email = tokens.user.email!;
    this.sessionId = tokens.session.id;
    this.refreshToken = tokens.refreshToken!;
    this.teamId = tokens.session.team?.id;
  }

  async refresh() {
    return this.take((await this.run(Refresh, { refreshToken: this.refreshToken })).refresh);
  }

  async switchTeam(teamId: string | null) {
    return this.take((await this.run(SwitchTeam, { teamId })).switchTeam);
  }

  /** Enrols with the code of the present step, which is then used up. */
  async enrol() {
    const { secret } = (await this.run(Enable2FA)).enable2FA;
    const { recoveryCodes } = (await this.run(Confirm2FA, { code: totpCode(secret) })).confirm2FA;
    return { secret, recoveryCodes };
  }

  private take(tokens: TokensFragment) {
    this.token = tokens.accessToken;
    this.refreshToken = tokens.refreshToken ?? this.refreshToken;
    this.teamId = tokens.session.team?.id;
    return tokens;
  }
}

export async function signUp(client: Client, input: Partial<RegisterInput> = {}) {
  const { register } = await client.run(Register, {
    input: { email: freshEmail(), password: PASSWORD, ...input },
  });
  return new Person(client, register);
}

export async function signIn(client: Client, email: string, password = PASSWORD) {
  const { login } = await client.run(Login, { input: { email, password } });
  if (login.__typename !== 'AuthPayload') throw new Error('The sign-in was challenged');
  return new Person(client, login);
}

/** The challenge token that an enrolled user gets for their password. */
export async function challenge(client: Client, email: string, password = PASSWORD) {
  const { login } = await client.run(Login, { input: { email, password } });
  if (login.__typename !== 'TwoFactorChallenge') throw new Error('The sign-in was not challenged');
  return login.challengeToken;
}
