import { setTimeout as sleep } from 'node:timers/promises';
import { expect } from '@jest/globals';
import { Me } from '../generated/operations.js';
import { serve } from './cli.js';
import { times, type Client } from './client.js';
import { eventually } from './clock.js';

/** Two server processes on the same stores. */
export async function startReplicas(settings: Parameters<typeof serve>[0]) {
  const servers = await times(2, () => serve(settings));
  const ask = ({ token }: Pick<Client, 'token'>) =>
    Promise.all(servers.map(({ guest }) => guest.withToken(token).code(Me)));

  return {
    servers,
    guests: servers.map(({ guest }) => guest),
    /** What each replica answers to this token. */
    ask,
    /** Waits until the readiness of both says this. */
    report: (checks: object) =>
      eventually(async () => {
        for (const { url } of servers)
          expect(await (await fetch(`${url}/health/ready`)).json()).toMatchObject(checks);
      }, 45_000),

    /** Asks both replicas with each watched token, over and over, and gathers the answers that each one got. */
    traffic() {
      const seen = new Map<Pick<Client, 'token'>, Set<string>>();
      let running = true;
      const done = (async () => {
        for (const deadline = Date.now() + 120_000; running && Date.now() < deadline; await sleep(20)) {
          await Promise.all(
            [...seen].map(async ([person, codes]) => (await ask(person)).forEach((code) => codes.add(code))),
          );
        }
      })();
      return {
        watch: (person: Pick<Client, 'token'>) => void seen.set(person, new Set()),
        async stop() {
          await eventually(() => expect([...seen.values()].every(({ size }) => size > 0)).toBe(true));
          running = false;
          await done;
          return [...seen.values()].map((codes) => [...codes].sort());
        },
      };
    },
  };
}
