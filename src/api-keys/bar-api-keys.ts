import type { Rule, RuleBook } from '../access/rule.js';

const BARRED = /^(Mutation|Subscription)\.|^Query\.users$/;

/** Closes to API keys every guarded mutation of Gatehouse's own API, a future one included, and the list of users. */
export function barApiKeys(rules: RuleBook, ownRules: RuleBook): RuleBook {
  const barred = new Map(rules);
  for (const [coordinate, rule] of rules) {
    if (rule.length > 0 && ownRules.has(coordinate) && BARRED.test(coordinate))
      barred.set(coordinate, [{ kind: 'session' }, ...rule]);
  }
  return barred;
}

/** Closes to API keys every guarded field that only /auth/graphql has: those are for people at the hosted pages. */
export function barApiKeysApart(rules: RuleBook, merged: RuleBook): RuleBook {
  const isOpen = (rule: Rule): boolean => rule.length > 0 && !rule.some(({ kind }) => kind === 'session');
  return new Map(
    [...rules].map(([coordinate, rule]) => [
      coordinate,
      isOpen(rule) && !merged.has(coordinate) ? [{ kind: 'session' }, ...rule] : rule,
    ]),
  );
}
