import { lightPalette } from '../config/brand-colours.js';
import { escapeHtml } from '../escape-html.js';
import type { Translator } from '../languages/translator.js';
import type { MailContent } from './mailer.js';

export interface Brand {
  appName: string;
  /** As #rrggbb. */
  colour: string;
  logoUrl: string | null;
}

interface Link {
  label: string;
  url: string;
}

type Detail = readonly [label: string, value: string];

/** All of it is text. */
export interface Letter {
  subject: string;
  paragraphs: readonly string[];
  /** One to type in. */
  code?: string;
  details?: readonly Detail[];
  button?: Link;
  footnote: string;
  footLink?: Link;
}

const MUTED = 'color:#4b5563;font-size:14px';
const FONT = "system-ui,-apple-system,'Segoe UI',Roboto,'PingFang SC','Microsoft YaHei',sans-serif";

/** The same words as text and as HTML. Everything is escaped here, so a template never has to. */
export function layOut(t: Translator, brand: Brand, letter: Letter): MailContent {
  return { subject: letter.subject, text: asText(t, brand, letter), html: asHtml(t, brand, letter) };
}

function asText(t: Translator, { appName }: Brand, letter: Letter): string {
  const { paragraphs, details = [], button, footnote, footLink } = letter;
  const link = (to?: Link): string | undefined =>
    to && `${t('mail.detail', { label: to.label, value: '' }).trimEnd()}\n${to.url}`;
  const lines = details.map(([label, value]) => t('mail.detail', { label, value })).join('\n');
  return `${[...paragraphs, letter.code, lines, link(button), footnote, link(footLink), appName].filter(Boolean).join('\n\n')}\n`;
}

/** Tables and inline styles, since mail programs drop style sheets and Outlook pads nothing but cells. */
function asHtml(t: Translator, { appName, colour, logoUrl }: Brand, letter: Letter): string {
  const { subject, paragraphs, details = [], button, footnote, footLink } = letter;
  const { edge, onBrand, link } = lightPalette(colour);
  const end = t.direction === 'rtl' ? 'left' : 'right';
  const anchor = ({ label, url }: Link, style: string): string =>
    `<a href="${escapeHtml(url)}" style="${style}">${escapeHtml(label)}</a>`;
  const row = ([label, value]: Detail): string =>
    `<tr><th scope="row" style="padding:3px 0;padding-${end}:20px;text-align:start;vertical-align:top;white-space:nowrap;font-weight:400;${MUTED}">${escapeHtml(label)}</th><td style="padding:3px 0;font-size:14px">${escapeHtml(value)}</td></tr>`;

  const logo = logoUrl
    ? `<img src="${escapeHtml(logoUrl)}" alt="" height="32" style="height:32px;vertical-align:middle;margin-${end}:10px">`
    : '';
  const blocks = [
    `<p style="margin:0 0 24px;font-size:18px;font-weight:600">${logo}<span style="vertical-align:middle">${escapeHtml(appName)}</span></p>`,
    ...paragraphs.map((paragraph) => `<p style="margin:0 0 12px">${escapeHtml(paragraph)}</p>`),
    letter.code &&
      `<p dir="ltr" style="margin:16px 0;font-size:28px;font-weight:600;letter-spacing:4px">${escapeHtml(letter.code)}</p>`,
    details.length > 0 &&
      `<table cellpadding="0" cellspacing="0" style="margin:16px 0">${details.map(row).join('')}</table>`,
    button &&
      `<table role="presentation" cellpadding="0" cellspacing="0" style="margin:24px 0"><tr><td style="background:${colour};border:1px solid ${edge};border-radius:8px;mso-padding-alt:12px 20px">${anchor(button, `display:block;padding:12px 20px;color:${onBrand};font-weight:600;text-decoration:none`)}</td></tr></table>`,
    `<p style="margin:16px 0 0;${MUTED}">${escapeHtml(footnote)}</p>`,
    footLink && `<p style="margin:8px 0 0;font-size:14px">${anchor(footLink, `color:${link}`)}</p>`,
  ];
  return `<!doctype html>
<html lang="${t.language}" dir="${t.direction}">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<title>${escapeHtml(subject)}</title>
</head>
<body style="margin:0;padding:24px 12px;background:#f4f5f7">
<table role="presentation" dir="${t.direction}" align="center" cellpadding="0" cellspacing="0" style="width:100%;max-width:560px;background:#ffffff;border-top:4px solid ${colour};border-radius:8px">
<tr><td style="padding:28px 24px;color:#111827;font-family:${FONT};font-size:16px;line-height:1.5;word-break:break-word">
${blocks.filter(Boolean).join('\n')}
</td></tr>
</table>
</body>
</html>
`;
}
