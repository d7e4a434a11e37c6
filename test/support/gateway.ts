import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { stringify } from 'yaml';
import type { GatehouseOptions } from '../../src/index.js';
import type { Result } from './client.js';
import { startServer } from './server.js';
import { temporaryFolder, type Stores } from './stores.js';

type Entry = { name: string; url: string; schema?: unknown };

/** Writes gateway.yaml and the files beside it, and returns its path. */
export function writeConfig(config: object | string, files: Record<string, string> = {}) {
  const folder = temporaryFolder();
  const yaml = typeof config === 'string' ? config : stringify(config);
  for (const [name, text] of Object.entries({ ...files, 'gateway.yaml': yaml })) {
    writeFileSync(join(folder, name), text);
  }
  return join(folder, 'gateway.yaml');
}

export const entry = ({ name, url }: Entry, options: object = {}) => ({ name, url, ...options });

export function startGateway(
  services: Entry[],
  config: object = {},
  options: GatehouseOptions = {},
  stores?: Stores,
) {
  const gatewayConfig = writeConfig({ services: services.map((service) => entry(service)), ...config });
  return startServer({ gatewayConfig, ...options }, stores);
}

/** Each error as `path CODE`. */
export function errorsOf({ errors = [] }: Result<unknown>) {
  return errors.map(({ path = [], extensions }) => `${path.join('.')} ${extensions.code}`);
}

export async function readiness({ url }: { url: string }) {
  const response = await fetch(`${url}/health/ready`);
  return { httpStatus: response.status, ...((await response.json()) as object) };
}
