import type { Administration } from '../admin/administration.js';
import { ConsoleAuditResolver } from '../admin/console/audit.resolver.js';
import { Finder } from '../admin/console/finder.js';
import { GraphResolver } from '../admin/console/graph.resolver.js';
import { OverviewResolver } from '../admin/console/overview.resolver.js';
import { ConsoleTeamsResolver } from '../admin/console/teams.resolver.js';
import { ConsoleApiKeysResolver, ConsoleUsersResolver } from '../admin/console/users.resolver.js';
import type { ApiKeys } from '../api-keys/api-keys.js';
import { AuditLog } from '../audit/audit-log.js';
import { SignInCounts } from '../audit/sign-in-counts.js';
import type { Inspector } from './inspector.js';
import type { Services } from './services.js';

export function createConsoleResolvers(
  { database, policy, users, sessions, directory, outboxes }: Services,
  {
    administration,
    apiKeys,
    inspector,
  }: { administration: Administration; apiKeys: ApiKeys; inspector: Inspector },
): object[] {
  const finder = new Finder(database);
  return [
    new ConsoleUsersResolver(finder, administration, sessions, apiKeys),
    new ConsoleApiKeysResolver(directory),
    new ConsoleTeamsResolver(finder, administration),
    new ConsoleAuditResolver(new AuditLog(database), users, directory),
    new OverviewResolver({
      database,
      outboxes,
      signIns: new SignInCounts(database),
      serviceStates: () => inspector.serviceStates(),
    }),
    new GraphResolver(inspector, policy),
  ];
}
