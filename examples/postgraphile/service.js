// Stock PostGraphile. All that it is told of Gatehouse is which headers to give to PostgreSQL.
import { once } from 'node:events';
import { createServer } from 'node:http';
import { postgraphile } from 'postgraphile';

export async function startService(database) {
  const handler = postgraphile(database, 'app', {
    disableQueryLog: true,
    pgSettings: ({ headers }) => ({
      'caller.user_id': headers['x-user-id'],
      'caller.team_id': headers['x-team-id'],
      'caller.role': headers['x-role'],
    }),
  });
  // Whoever can reach it can claim to be anyone, so it listens on loopback alone.
  const server = createServer(handler).listen(0, '127.0.0.1');
  await Promise.all([once(server, 'listening'), handler.getGraphQLSchema()]);
  return {
    url: `http://127.0.0.1:${server.address().port}/graphql`,
    async stop() {
      server.close().closeAllConnections();
      await handler.release();
    },
  };
}
