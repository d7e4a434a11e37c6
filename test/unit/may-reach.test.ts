import { expect, test } from '@jest/globals';
import { mayReach } from '../../src/sign-in/company/may-reach.js';

// A pure function: none of these addresses is called.

test.each(
  `127.0.0.1 127.9.9.9 0.0.0.0 10.1.2.3 172.16.0.1 192.168.1.1 169.254.0.1 100.64.0.1 224.0.0.1 255.255.255.255
  :: ::1 fe80::1 fe80::1%eth0 fd00::1 fec0::1 ::ffff:10.0.0.1 ::ffff:7f00:1 ::7f00:1 64:ff9b::a00:1 2002:a00:1:: nonsense`.split(
    /\s+/,
  ),
)('%s is not reached, even beside a public address', (address) => {
  expect([mayReach('idp.example', [address], []), mayReach('idp.example', ['1.2.3.4', address], [])]).toEqual(
    [false, false],
  );
});

test.each([
  [['1.2.3.4', '2a00::1', '::ffff:1.2.3.4'], [], true],
  [[], ['idp.example'], false],
  [['10.1.2.3'], ['idp.example'], true],
  [['10.1.2.3'], ['example', 'other.idp.example'], false],
  [['10.1.2.3', 'fd00::1'], ['10.1.0.0/16', 'fd00::1'], true],
  [['10.1.2.3', '10.2.0.1'], ['10.1.0.0/16'], false],
])('idp.example at %j, with %j listed: %s', (addresses, listed, expected) => {
  expect(mayReach('idp.example', addresses, listed)).toBe(expected);
});
