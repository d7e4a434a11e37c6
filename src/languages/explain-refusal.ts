// The pages' script imports this file, so it imports no catalogue.
import { splitLine } from './line.js';
import { REFUSALS } from './refusals.js';
import type { Translator } from './translator.js';

export interface Refused {
  message: string;
  code?: string | undefined;
  field?: string | undefined;
  retryAfter?: number | undefined;
}

/** These codes say too little alone, so a message that is not known here, such as a hook's, is shown too. */
const VAGUE = /^(FORBIDDEN|BAD_USER_INPUT|WEAK_PASSWORD|CONFLICT|LIMIT_EXCEEDED|SERVICE_UNAVAILABLE)$/;

const CHARACTER_CLASSES = ['upper', 'lower', 'digit', 'symbol'] as const;

/** One of the API's errors in the reader's language. `label` is what the form calls the input that was wrong. */
export function explainRefusal(t: Translator, refused: Refused, label?: string): string {
  const { message, code = '', field, retryAfter } = refused;
  for (const [template, key] of Object.entries(REFUSALS)) {
    const values = match(template, message);
    if (values) return t.optional(key, translateValues(t, values, label)) ?? message;
  }
  if (code === 'RATE_LIMITED' && retryAfter) {
    return retryAfter < 120
      ? t('error.waitSeconds', { count: retryAfter })
      : t('error.waitMinutes', { count: Math.ceil(retryAfter / 60) });
  }
  if (code === 'USER_EXISTS' && (field === 'username' || /email/i.test(field ?? '')))
    return t(field === 'username' ? 'error.usernameTaken' : 'error.emailTaken');
  const summary = t.optional(`error.${code}`);
  if (!summary) return message;
  if (!VAGUE.test(code)) return summary;
  const detail = label && message.startsWith(`${field} `) ? label + message.slice(field?.length) : message;
  return /^en\b/.test(t.language) ? detail : t('error.withDetail', { summary, detail });
}

function match(template: string, message: string): Record<string, string> | undefined {
  const pattern = splitLine(template)
    .map((piece, index) => {
      if (index % 2 === 0) return piece.replace(/[.()]/g, '\\$&');
      return `(?<${piece}>${piece === 'count' ? '\\d+' : piece === 'field' ? '\\w+' : '.+'})`;
    })
    .join('');
  const found = new RegExp(`^${pattern}$`, 's').exec(message);
  return found ? { ...found.groups } : undefined;
}

function translateValues(
  t: Translator,
  values: Record<string, string>,
  label: string | undefined,
): Record<string, string | number> {
  const { field, count, role, provider, needs } = values;
  const classes = CHARACTER_CLASSES.filter((name) => needs?.includes(name));
  return {
    ...values,
    ...(field && label && { field: label }),
    ...(count && { count: Number(count) }),
    ...(role && { role: t.role(role) }),
    ...(provider && { provider: t.provider(provider) }),
    ...(needs && { needs: t.list(classes.map((name) => t(`password.${name}`))) }),
  };
}
