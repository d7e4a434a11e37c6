import { expect, test } from '@jest/globals';
import { generateRecoveryCodes } from '../../src/two-factor/recovery-codes.js';

test('recovery codes have room for the 112 bits that make a plain hash safe', () => {
  const codes = Array.from({ length: 50 }, generateRecoveryCodes)
    .flat()
    .map((code) => code.replaceAll('-', ''));
  expect(new Set(codes).size).toBe(500);
  expect(codes[0].length * Math.log2(new Set(codes.join('')).size)).toBeGreaterThanOrEqual(112);
});
