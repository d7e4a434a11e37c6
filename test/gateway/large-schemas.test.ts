import { expect, test } from '@jest/globals';
import { eventually } from '../support/clock.js';
import { readiness, startGateway } from '../support/gateway.js';
import { plain, startService } from '../support/graphql-service.js';

const large = (fields: string) => plain(`"${'long '.repeat(400_000)}" type Query { ${fields} }`);

test('a large introspection is not repeated at each poll, but is once its service has been down', async () => {
  const service = await startService('large', large('hello: String'));
  let [questions, introspections] = [0, 0];
  service.context = async () => ({ number: questions++ });
  service.tamperWithSchema = () => introspections++;
  const server = await startGateway([service], { pollInterval: '100ms', defaultAccess: 'public' });
  await eventually(() => expect(questions).toBeGreaterThan(7));
  expect(introspections).toBe(1);

  await service.stop();
  await eventually(async () => expect((await readiness(server)).services).toEqual({ large: 'down' }));
  service.schema = large('hello: String  bye: String');
  await service.start();
  await eventually(async () => expect((await readiness(server)).services).toEqual({ large: 'up' }));
  expect(await server.guest.code('{ bye }')).toBe('OK');
});
