import { spawn } from 'node:child_process';
import { packageFile } from '../../src/config/package-file.js';
import { onCleanup } from './cleanup.js';
import { eventually } from './clock.js';
import { freePort } from './loopback.js';
import { createSigningKey } from './saml.js';

/** It needs Debian's python3-pysaml2 and xmlsec1. At 127.0.0.1, it is another site than a server at localhost. */
export async function startPysaml2() {
  const [port, { certFile, keyFile }] = [await freePort(), createSigningKey()];
  const script = packageFile('test/support/pysaml2-idp.py');
  const child = spawn('/usr/bin/python3', [script, String(port), certFile, keyFile], {
    stdio: ['ignore', 'ignore', 'inherit'],
  });
  onCleanup(() => child.kill());
  const url = `http://127.0.0.1:${port}`;
  return { url, metadata: await eventually(async () => (await fetch(`${url}/metadata`)).text(), 60_000) };
}
