import { readTextFile } from '../../config/read-text-file.js';
import { SetupError } from '../../errors.js';
import type { ServiceSdl } from '../compose/read-subgraph.js';
import type { Service } from '../config.js';
import { SchemaReader } from '../schemas/schema-reader.js';
import { readReply, ServiceFailure, type ServiceClient } from '../services/service-client.js';

const ABOUT_CREDENTIALS =
  /authori[sz]|authentic|forbidden|permission|token|api.?key|secret|log ?in|sign.?in/i;

/** A service's schema. Throws a `SetupError` that says what to do, if it gives none. */
export async function readService(client: ServiceClient, service: Service): Promise<ServiceSdl> {
  if (service.schemaPath) return { sdl: readTextFile(service.schemaPath), source: 'file' };
  const { origin, pathname } = new URL(service.url);
  const fail = (what: string): SetupError => new SetupError(`${origin}${pathname} ${what}`);
  const needsHeader = (why: string): SetupError =>
    fail(
      Object.keys(service.headers).length > 0
        ? `does not accept the headers that were given: ${why}.`
        : `needs a header: ${why}. Give it as in --header "authorization: Bearer TOKEN".`,
    );

  let status: number | undefined;
  try {
    const reply = await client.ask(service, '{ __typename }');
    status = reply.status;
    if (status === 401 || status === 403) throw needsHeader(`it answered HTTP ${status}`);
    readReply(service, reply);
  } catch (error) {
    if (!(error instanceof ServiceFailure)) throw error;
    if (status === undefined) throw fail(`does not answer: ${error.message}. Is the service running?`);
    const hint = pathname === '/' ? ` Try ${origin}/graphql.` : '';
    throw fail(`is no GraphQL endpoint: ${error.message}.${hint}`);
  }

  try {
    return await new SchemaReader(client, service).read();
  } catch (error) {
    if (!(error instanceof ServiceFailure)) throw error;
    const why = error.message.replace(/\. Give its SDL in a file.*/, '');
    if (ABOUT_CREDENTIALS.test(why)) throw needsHeader(why);
    throw fail(
      `gives no schema: ${why}. If its introspection is off, turn that on, or give its SDL with --schema FILE.`,
    );
  }
}
