import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import type { SendMailOptions } from 'nodemailer';
import type { Logger } from '../config/logger.js';
import { messageOf } from '../errors.js';
import { Refused } from '../outbox/outbox.js';
import type { MailMessage, SendMail } from './mailer.js';

/**
 * Until the greeting, giving up costs nothing. Later the server may have the message already, and would get it
 * again: RFC 5321, section 4.5.3.2.6, has a client wait ten minutes. The URL's query can change each.
 */
const DEADLINES_MS = {
  dnsTimeout: 10_000,
  connectionTimeout: 30_000,
  greetingTimeout: 60_000,
  socketTimeout: 600_000,
};

export function smtpMailer(url: string): SendMail {
  const transport = lazily((mailer) => mailer.createTransport({ ...DEADLINES_MS, url }));
  return async (message, signal) =>
    (await transport())
      .sendMail({ ...toOptions(message), signal })
      .catch((error: { command?: string; responseCode?: number }) => {
        throw error.command === 'RCPT TO' && (error.responseCode ?? 0) >= 500
          ? new Refused(messageOf(error))
          : (error as Error);
      });
}

/** Writes each message as an .eml file, for development. */
export function folderMailer(folder: string, logger: Logger): SendMail {
  const transport = lazily((mailer) =>
    mailer.createTransport({ streamTransport: true, buffer: true, newline: 'windows' }),
  );
  return async (message) => {
    // Not quoted-printable, which would break the link for someone who opens the file in an editor.
    const text = {
      raw: `Content-Type: text/plain; charset=utf-8\r\nContent-Transfer-Encoding: 8bit\r\n\r\n${message.text}`,
    };
    const sent = await (await transport()).sendMail({ ...toOptions(message), text });
    const [draft, path] = [join(folder, `.${message.id}`), join(folder, `${message.id}.eml`)];
    await mkdir(folder, { recursive: true, mode: 0o700 });
    await writeFile(draft, sent.message as Buffer, { mode: 0o600 });
    await rename(draft, path);
    logger.info({ to: message.to }, `SMTP_URL is not set, so this mail is in ${path}`);
  };
}

/** The library is loaded for the first mail, which no request waits for. */
function lazily<Transport>(
  create: (mailer: typeof import('nodemailer').default) => Transport,
): () => Promise<Transport> {
  let transport: Promise<Transport> | undefined;
  return () => (transport ??= import('nodemailer').then((loaded) => create(loaded.default)));
}

function toOptions({ id, from, to, subject, text, html }: MailMessage): SendMailOptions {
  const domain = /@([\w.-]+)>?\s*$/.exec(from)?.[1] ?? 'localhost';
  return {
    from,
    to: { name: '', address: to },
    subject,
    text,
    html,
    messageId: `<${id}@${domain}>`,
    headers: { 'Auto-Submitted': 'auto-generated' },
  };
}
