import type { ConfigFile } from './config-keys.js';
import { isSameHeader } from './services/identity-headers.js';

/** A place in the file, and what is wrong there. */
export type Problem = [path: readonly PropertyKey[], message: string];

/** Finds the keys of a service that would each decide the same header. */
export function checkHeaders({ services, subgraphs, identityHeaders: common }: ConfigFile): Problem[] {
  const problems: Problem[] = [];
  for (const [key, entries] of Object.entries({ services, subgraphs })) {
    entries.forEach(({ headers = {}, identityHeaders, authorization, audience }, index) => {
      const identityNames = Object.keys({ ...common, ...identityHeaders });
      for (const name of Object.keys(headers)) {
        if (identityNames.some((other) => isSameHeader(name, other)))
          problems.push([[key, index, 'headers', name], 'is also one of its identityHeaders']);
      }
      if (authorization && headers.authorization)
        problems.push([[key, index, 'authorization'], 'is also under its headers']);
      if (audience && (authorization ?? headers.authorization)) {
        problems.push([
          [key, index, 'audience'],
          'has no use, since a service with a fixed authorization gets no token',
        ]);
      }
    });
  }
  return problems;
}
