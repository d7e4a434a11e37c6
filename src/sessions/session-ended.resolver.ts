import { Field, ObjectType, Resolver, Root, Subscription } from 'type-graphql';
import { Auth } from '../access/decorators.js';
import { isPrincipal } from '../access/principal.js';
import type { GatehouseContext, Visit } from '../access/visit.js';
import { GatehouseError, type ErrorCode } from '../errors.js';
import { endableStream } from './endable-stream.js';

@ObjectType({ description: 'Why a session ended.' })
class SessionEnd {
  @Field(() => String, { description: 'SESSION_REPLACED or SESSION_EXPIRED.' })
  code!: string;
}

const ENDINGS: Partial<Record<ErrorCode, string>> = {
  SESSION_REPLACED: 'SESSION_REPLACED',
  SESSION_EXPIRED: 'SESSION_EXPIRED',
  ACCOUNT_DISABLED: 'SESSION_EXPIRED',
};

@Resolver()
export class SessionEndedResolver {
  @Auth()
  @Subscription(() => SessionEnd, {
    description: 'Sends one event when this session ends, so that an open app can say so at once.',
    subscribe: ({ context }: { context: GatehouseContext }) => endOfSession(context.gatehouse),
  })
  sessionEnded(@Root() end: SessionEnd): SessionEnd {
    return end;
  }
}

function endOfSession(visit: Visit): AsyncIterableIterator<SessionEnd> {
  let announce: (end: SessionEnd) => void;
  const events = [new Promise<SessionEnd>((resolve) => (announce = resolve))];
  const stopWatching = visit.transport.watch(visit.principal, Infinity, (caller) => {
    if (isPrincipal(caller)) return;
    const code = ENDINGS[caller.code];
    if (code) announce({ code });
    else stream.fail(GatehouseError.from(caller));
  });
  const stream = endableStream<SessionEnd>(async () => {
    const value = await events.pop();
    return value ? { value } : { done: true, value };
  }, stopWatching);
  return stream;
}
