import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { temporaryFolder } from './stores.js';

/** The data section's encoding, for short strings, small maps and numbers: MaxMind DB File Format 2.0. */
function encode(value: unknown): Buffer {
  if (typeof value === 'string')
    return Buffer.concat([Buffer.of(0x40 | Buffer.byteLength(value)), Buffer.from(value)]);
  if (typeof value === 'object') {
    const entries = Object.entries(value!);
    return Buffer.concat([Buffer.of(0xe0 | entries.length), ...entries.flat().map(encode)]);
  }
  const isCount = Number.isInteger(value) && Number(value) >= 0;
  const bytes = Buffer.alloc(isCount ? 5 : 9, isCount ? 0xc4 : 0x68);
  if (isCount) bytes.writeUInt32BE(Number(value), 1);
  else bytes.writeDoubleBE(Number(value), 1);
  return bytes;
}

/** Writes an IPv4 database that has an entry for each first byte of an address, and returns its path. */
export function writeMmdb(entries: Record<number, object>) {
  const NODES = 255;
  const data: Buffer[] = [];
  // A full tree of eight levels, in which the children of node n are 2n + 1 and 2n + 2.
  const tree = Buffer.alloc(NODES * 6);
  for (let child = 1; child <= 2 * NODES; child++) {
    const entry = entries[child - NODES];
    const target = entry ? NODES + 16 + Buffer.concat(data).length : Math.min(child, NODES);
    tree.writeUIntBE(target, (child - 1) * 3, 3);
    if (entry) data.push(encode(entry));
  }
  const marker = Buffer.from('\xab\xcd\xefMaxMind.com', 'latin1');
  const metadata = { node_count: NODES, record_size: 24, ip_version: 4, binary_format_major_version: 2 };
  const path = join(temporaryFolder(), 'places.mmdb');
  writeFileSync(path, Buffer.concat([tree, Buffer.alloc(16), ...data, marker, encode(metadata)]));
  return path;
}

const place = (iso_code: string, en: string, latitude: number, longitude: number) => ({
  country: { iso_code },
  city: { names: { en } },
  location: { latitude, longitude },
});

/** Addresses that are set aside for documentation. They only ever stand in a header. */
export const [MADRID, LISBON, SYDNEY] = ['192.0.2.1', '198.51.100.1', '203.0.113.1'];
export const writePlaces = () =>
  writeMmdb({
    127: place('GB', 'London', 51.5, -0.1),
    192: place('ES', 'Madrid', 40.4, -3.7),
    198: place('PT', 'Lisbon', 38.7, -9.1),
    203: place('AU', 'Sydney', -33.9, 151.2),
  });
