import { expect, test } from '@jest/globals';
import { principalOf, type SessionState } from '../../src/sessions/session-state.js';

test("what a resolver does to its caller does not reach the session's next request", () => {
  const state = {
    user: { id: 'ada', role: 'USER' },
    team: { id: 'engines', role: 'MEMBER', customRole: { name: 'Accountant', scopes: ['invoices'] } },
    methods: ['pwd'],
  } as unknown as SessionState;
  const before = JSON.stringify(principalOf(state, 0, 0));
  const spoil = (value: object) => {
    for (const inner of Object.values(value)) if (inner && typeof inner === 'object') spoil(inner);
    Object.assign(value, { 0: 'changed' });
  };
  spoil(principalOf(state, 0, 0));
  expect(JSON.stringify(principalOf(state, 0, 0))).toBe(before);
});
