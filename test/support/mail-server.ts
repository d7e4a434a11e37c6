import { expect } from '@jest/globals';
import type { GatehouseOptions } from '../../src/index.js';
import { RequestMagicLink, RequestPasswordReset, VerifyEmail } from '../generated/operations.js';
import { eventually } from './clock.js';
import { startServer } from './server.js';
import { startSmtp } from './smtp.js';

/** A server that sends its mail to a real SMTP server. */
export async function startMailServer(options: GatehouseOptions = {}) {
  const smtp = await startSmtp();
  const server = await startServer({ smtpUrl: smtp.url, ...options });
  return {
    ...server,
    smtp,
    /** Waits until nothing is queued, so that a test can say what was not sent. */
    drained: () =>
      eventually(async () => expect(await server.stores.sql('SELECT id FROM outbox_jobs')).toEqual([])),
    async verify(email: string) {
      await server.guest.run(VerifyEmail, { token: (await smtp.take(email, /^Verify/)).token });
    },
    async resetToken(email: string) {
      await server.guest.run(RequestPasswordReset, { email });
      return (await smtp.take(email, /^Reset/)).token;
    },
    async magicToken(email: string) {
      await server.guest.run(RequestMagicLink, { email });
      return (await smtp.take(email, /^Sign in/)).token;
    },
  };
}
