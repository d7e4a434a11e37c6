import { DEAD_LINK, OneTimeTokens } from './one-time-tokens.js';

/** "This wasn't me", in the mail about an unfamiliar sign-in. */
export const notMeLinks = new OneTimeTokens<{ deviceId: string }>('not_me', 7 * 86_400_000, DEAD_LINK);
