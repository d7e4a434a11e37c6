import { afterEach, jest } from '@jest/globals';
import { Refresher } from '../../../src/sessions/refresher.js';
import { advanceClock, MINUTE } from '../../support/clock.js';
import { startGateway } from '../../support/gateway.js';
import { plain, startService } from '../../support/graphql-service.js';

export const APP = 'http://localhost:3000';

export const expire = () => advanceClock(16 * MINUTE);

/** A service with public fields that say who called, behind two replicas. `strict` refuses bad tokens. */
export async function startDiary() {
  const written: string[] = [];
  const caller = (_root, _args, { headers }) => headers['x-user-id'] ?? 'guest';
  const write = (...given: Parameters<typeof caller>) => written.push(caller(...given));
  const diary = await startService(
    'diary',
    plain('type Query { reader: String } type Mutation { write: Int!, guarded: Int! }', {
      Query: { reader: caller },
      Mutation: { write, guarded: write },
    }),
  );
  const config = {
    defaultAccess: 'public',
    identityHeaders: { 'x-user-id': 'user.id' },
    rules: { 'Mutation.guarded': '@auth' },
    scopes: { teamRoles: { ADMIN: ['diary:write'] } },
  };
  // With no grace, a second use of a refresh token ends its session.
  const options = { frontendOrigins: APP, refreshGrace: 0 };
  const server = await startGateway([diary], config, options);
  const strict = await startGateway(
    [diary],
    { ...config, badToken: 'refuse' },
    { ...options, publicUrl: server.url },
    server.stores,
  );
  const refresh = jest.spyOn(Refresher.prototype, 'refresh');
  afterEach(() => {
    written.length = 0;
    refresh.mockClear();
  });
  return { server, strict, diary, written, refresh };
}
