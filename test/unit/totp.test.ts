import { expect, test } from '@jest/globals';
import { matchingSteps } from '../../src/two-factor/totp.js';

// RFC 6238, appendix B, SHA-1: the ASCII key "12345678901234567890", and the last six digits of each value.
const SECRET = 'GEZDGNBVGY3TQOJQGEZDGNBVGY3TQOJQ';

test.each([
  [59, '287082'],
  [1_111_111_109, '081804'],
  [1_111_111_111, '050471'],
  [1_234_567_890, '005924'],
  [2_000_000_000, '279037'],
  [20_000_000_000, '353130'],
])('at %i s the code is %s', (seconds, code) => {
  expect(matchingSteps(SECRET, code, seconds * 1000)).toEqual([Math.floor(seconds / 30)]);
  expect(matchingSteps(SECRET, code, (seconds + 60) * 1000)).toEqual([]);
});

test.each(['5924', '+05924', '5924.0', '5924xx', '0059240', '０05924', '0x1724'])(
  '%s is not the code 005924',
  (typed) => {
    expect(matchingSteps(SECRET, typed, 1_234_567_890_000)).toEqual([]);
  },
);
