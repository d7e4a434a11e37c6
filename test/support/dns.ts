import { createSocket } from 'node:dgram';
import { once } from 'node:events';
import { onCleanup } from './cleanup.js';

/** A name server on loopback that knows TXT records alone (RFC 1035, section 4.1). */
export async function startDns() {
  const records = new Map<string, string[]>();
  const socket = createSocket('udp4').on('message', (query, { port, address }) => {
    const labels: string[] = [];
    let at = 12;
    for (; query[at] > 0; at += query[at] + 1)
      labels.push(query.toString('latin1', at + 1, at + 1 + query[at]));
    const values = records.get(labels.join('.').toLowerCase()) ?? [];
    const head = Buffer.of(
      query[0],
      query[1],
      0x85,
      values.length > 0 ? 0x80 : 0x83,
      0,
      1,
      0,
      values.length,
      0,
      0,
      0,
      0,
    );
    const answers = values.map((value) =>
      Buffer.concat([
        Buffer.of(0xc0, 12, 0, 16, 0, 1, 0, 0, 0, 0, 0, value.length + 1, value.length),
        Buffer.from(value),
      ]),
    );
    socket.send(Buffer.concat([head, query.subarray(12, at + 5), ...answers]), port, address);
  });
  await once(socket.bind(0, '127.0.0.1'), 'listening');
  onCleanup(() => socket.close());
  return { server: `127.0.0.1:${socket.address().port}`, records };
}
