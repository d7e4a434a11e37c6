import { joined } from '../../pages/account/layout.js';
import { t } from '../../pages/context.js';
import { h, type Child } from '../../pages/dom.js';
import { hint, untranslated } from '../parts/words.js';

type Details = Record<string, unknown>;

const listOf = (value: unknown): string[] => [value ?? []].flat().map(String);
const named = (kind: string, value: string): string => t.optional(`console.${kind}.${value}`) ?? value;
const asWritten = (values: string[]): HTMLElement => h('bdi', {}, values.join(', '));

/** These values of `amr` only qualify the method beside them. */
const QUALIFIERS = ['mfa', 'user'];
/** These are told with their new values. */
const RIGHTS = ['role', 'disabled'];

const PHRASES: Record<string, (values: string[], all: Details) => Child> = {
  reason: ([reason = '']) => named('reason', reason),
  reasons: (reasons) => t.list(reasons.map((each) => named('reason', each))),
  domain: asWritten,
  methods: (methods) =>
    t.list(methods.filter((each) => !QUALIFIERS.includes(each)).map((each) => named('method', each))),
  fields: (fields) =>
    t.list(fields.filter((each) => !RIGHTS.includes(each)).map((each) => named('field', each))),
  role: ([role = ''], { formerRole }) =>
    t('console.audit.role', { role: [...listOf(formerRole), role].map((each) => t.role(each)).join(' → ') }),
  formerRole: () => null,
  disabled: ([disabled]) => t(disabled === 'true' ? 'console.user.disabled' : 'console.user.enabled'),
  provider: ([provider = '']) => t.provider(provider),
  email: asWritten,
  roleName: asWritten,
};

/** What support staff ask about is put in words. The rest is shown as the API gives it. */
export function describeDetails(details: Details): Child {
  const facts = Object.entries(details).map(([name, value]) => {
    const values = listOf(value);
    // Ids of sessions, keys and the like mean nothing to a reader. The download has them.
    if (name.endsWith('Id') || values.length === 0) return null;
    const phrase = PHRASES[name];
    return phrase ? phrase(values, details) : h('span', {}, untranslated(`${name}: `), asWritten(values));
  });
  return facts.some(Boolean) && hint(joined(...facts));
}
