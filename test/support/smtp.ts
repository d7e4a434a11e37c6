import { once } from 'node:events';
import { simpleParser, type ParsedMail } from 'mailparser';
import { SMTPServer } from 'smtp-server';
import { onCleanup } from './cleanup.js';
import { eventually } from './clock.js';
import { freePort } from './loopback.js';

export interface ReceivedMail {
  /** The recipients of the envelope. */
  to: string[];
  subject: string;
  text: string;
  html: string;
  /** The link in the text part, and its token. Empty if it has none. */
  link: string;
  token: string;
  parsed: ParsedMail;
}

/** A real SMTP server on loopback. */
export async function startSmtp() {
  const port = await freePort();
  const received: ReceivedMail[] = [];
  const taken = new Set<ReceivedMail>();
  let server: SMTPServer | undefined;

  const smtp = {
    url: `smtp://127.0.0.1:${port}`,
    received,
    /** Runs before each message is accepted. Throw to turn it away for now. */
    beforeAccepting: async () => {},

    async start() {
      server = new SMTPServer({
        authOptional: true,
        allowInsecureAuth: true,
        onAuth: ({ username }, _session, done) => done(null, { user: username }),
        disabledCommands: ['STARTTLS'],
        disableReverseLookup: true,
        closeTimeout: 50,
        onData(stream, { envelope }, done) {
          const to = envelope.rcptTo.map(({ address }) => address);
          const accept = async () => {
            const parsed = await simpleParser(stream);
            await smtp.beforeAccepting();
            const link = /^http\S+token=\S+$/m.exec(parsed.text ?? '')?.[0] ?? '';
            const token = link && new URL(link).searchParams.get('token')!;
            received.push({
              to,
              subject: parsed.subject ?? '',
              text: parsed.text ?? '',
              html: parsed.html || '',
              link,
              token,
              parsed,
            });
          };
          accept().then(() => done(), done);
        },
      }).on('error', () => undefined);
      await once(server.listen(port, '127.0.0.1'), 'listening');
    },
    stop: () =>
      new Promise<void>((resolve) => (server ? server.close(resolve) : resolve())).then(
        () => (server = undefined),
      ),

    /** Waits for the oldest matching message that no earlier call has taken. */
    take: (address: string, subject: RegExp) =>
      eventually(() => {
        const mail = received.find(
          (each) => !taken.has(each) && each.to.includes(address) && subject.test(each.subject),
        );
        if (!mail) throw new Error(`No mail to ${address} matches ${subject}`);
        taken.add(mail);
        return mail;
      }),
  };
  onCleanup(() => smtp.stop());
  await smtp.start();
  return smtp;
}
