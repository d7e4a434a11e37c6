import { mkdir, rename, writeFile } from 'node:fs/promises';
import { join } from 'node:path';
import nodemailer, { type SendMailOptions } from 'nodemailer';
import type { Logger } from '../config/logger.js';
import { messageOf } from '../errors.js';
import { Refused } from '../outbox/outbox.js';
import type { Mailer, MailMessage } from './mailer.js';

const SMTP_DEADLINE_MS = 10_000;

export function smtpMailer(smtpUrl: string): Mailer {
  // nodemailer ignores every other option once it is given a URL, so the deadlines go into its query.
  const url = new URL(smtpUrl);
  for (const deadline of ['connectionTimeout', 'greetingTimeout', 'socketTimeout', 'dnsTimeout']) {
    if (!url.searchParams.has(deadline)) url.searchParams.set(deadline, String(SMTP_DEADLINE_MS));
  }
  const transport = nodemailer.createTransport(url.href);
  return {
    send: (message) =>
      transport.sendMail(toOptions(message)).catch((error: { command?: string; responseCode?: number }) => {
        throw error.command === 'RCPT TO' && (error.responseCode ?? 0) >= 500
          ? new Refused(messageOf(error))
          : (error as Error);
      }),
  };
}

/** Writes each message as an .eml file, for development. */
export function folderMailer(folder: string, logger: Logger): Mailer {
  const transport = nodemailer.createTransport({ streamTransport: true, buffer: true, newline: 'windows' });
  return {
    async send(message): Promise<void> {
      // Not quoted-printable, which would break the link for someone who opens the file in an editor.
      const text = {
        raw: `Content-Type: text/plain; charset=utf-8\r\nContent-Transfer-Encoding: 8bit\r\n\r\n${message.text}`,
      };
      const sent = await transport.sendMail({ ...toOptions(message), text });
      const [draft, path] = [join(folder, `.${message.id}`), join(folder, `${message.id}.eml`)];
      await mkdir(folder, { recursive: true, mode: 0o700 });
      await writeFile(draft, sent.message as Buffer, { mode: 0o600 });
      await rename(draft, path);
      logger.info({ to: message.to }, `SMTP_URL is not set, so this mail is in ${path}`);
    },
  };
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
