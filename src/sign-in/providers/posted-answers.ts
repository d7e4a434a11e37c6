import { GatehouseError, type Refusal } from '../../errors.js';
import type { Database } from '../../storage/database.js';
import { digest, type Vault } from '../../storage/vault.js';
import { OneTimeTokens } from '../../users/one-time-tokens.js';

export const STALE_SIGN_IN =
  'This sign-in has expired, is already finished or began in another browser. Start again.';

/** Sealed, since it may hold a provider's code. */
const answers = new OneTimeTokens<string>('oauth_post', 60_000, STALE_SIGN_IN);
const MAX_LENGTH = 8192;

type Outcome = { parameters: Record<string, string> } | { refusal: Refusal };

/**
 * A POST from another site brings no Lax cookie, so it cannot show that it is from the browser that began. What it
 * says waits here for the GET that it is redirected to, which can.
 */
export class PostedAnswers {
  constructor(
    private readonly database: Database,
    private readonly vault: Vault,
  ) {}

  /** Keeps what `read` gives, or why it refused. Returns the token for `take`. */
  async keep(state: string, read: () => Promise<Record<string, string>>): Promise<string> {
    const outcome = await read().then(
      (parameters): Outcome =>
        JSON.stringify(parameters).length <= MAX_LENGTH
          ? { parameters }
          : { refusal: { code: 'LIMIT_EXCEEDED', message: "The provider's answer was too large." } },
      (error: unknown): Outcome => {
        if (!(error instanceof GatehouseError)) throw error;
        return { refusal: { code: error.code, message: error.message } };
      },
    );
    const sealed = this.vault.seal(purposeOf(state), JSON.stringify(outcome));
    return this.database.transaction((tx) => answers.issue(tx, {}, sealed));
  }

  async take(state: string, token: string): Promise<URLSearchParams> {
    const { payload } = await this.database.transaction((tx) => answers.spend(tx, token));
    const outcome = this.open(state, payload);
    if ('refusal' in outcome) throw GatehouseError.from(outcome.refusal);
    return new URLSearchParams(outcome.parameters);
  }

  private open(state: string, sealed: string): Outcome {
    try {
      return JSON.parse(this.vault.open(purposeOf(state), sealed)) as Outcome;
    } catch {
      // It was posted for another sign-in.
      throw answers.invalid();
    }
  }
}

const purposeOf = (state: string): string => `posted answer ${digest(state)}`;
