import { escapeHtml } from '../escape-html.js';
import type { MailContent } from './mailer.js';

interface Letter {
  appName: string;
  subject: string;
  body: string;
  button?: { label: string; url: string };
  footnote: string;
}

/** The same words as text and as HTML. Everything is escaped here, so a template never has to. */
export function layOut({ appName, subject, body, button, footnote }: Letter): MailContent {
  const text = [body, button && `${button.label}:\n${button.url}`, footnote, appName]
    .filter(Boolean)
    .join('\n\n');
  const link = button
    ? `<p style="margin:28px 0"><a href="${escapeHtml(button.url)}" style="background:#1f2937;color:#fff;padding:12px 20px;border-radius:8px;text-decoration:none">${escapeHtml(button.label)}</a></p>`
    : '';
  const html = `<!doctype html>
<html lang="en">
<body style="font:16px/1.5 system-ui,sans-serif;color:#111827;max-width:32em;margin:0 auto;padding:24px">
<p style="font-weight:600">${escapeHtml(appName)}</p>
<p>${escapeHtml(body)}</p>
${link}
<p style="color:#4b5563;font-size:14px">${escapeHtml(footnote)}</p>
</body>
</html>
`;
  return { subject, text: `${text}\n`, html };
}
