import type { Service, SubscriptionProtocol } from '../config.js';
import { connectBySocket } from './connect-by-socket.js';
import { connectBySse } from './connect-by-sse.js';
import { ServiceFailure } from './service-client.js';
import { ServiceStream, type Connect, type StreamRequest } from './service-stream.js';

const CONNECT: Record<SubscriptionProtocol, Connect> = { ws: connectBySocket, sse: connectBySse };

/** What each service last answered to, where its entry names no protocol. */
const spoken = new WeakMap<Service, SubscriptionProtocol>();

/** Subscribes over a connection of its own, since a connection carries one caller's token. It never reconnects. */
export function openStream(service: Service, request: StreamRequest): ServiceStream {
  const stream = new ServiceStream(service);

  const attempt = (protocol: SubscriptionProtocol, fallback?: SubscriptionProtocol, earlier = ''): void => {
    let [isOpen, isGivenUp] = [false, false];
    const hangUp = CONNECT[protocol](service, request, {
      opened(connection) {
        isOpen = true;
        stream.connection = connection;
        spoken.set(service, protocol);
      },
      push: (event) => stream.push(event),
      end(how) {
        if (isGivenUp || stream.isOver) return;
        if (isOpen || how === 'done') return stream.end(how);
        spoken.delete(service);
        const reasons = `${earlier}by ${protocol}: ${how.message}`;
        if (!fallback) return stream.end(new ServiceFailure(service, how.outcome, reasons));
        isGivenUp = true;
        hangUp();
        attempt(fallback, undefined, `${reasons}; `);
      },
    });
    stream.hangUp = hangUp;
  };

  // A socket is tried first, since the service learns nothing of the operation unless it accepts one.
  const known = service.subscriptionProtocol;
  if (known) attempt(known);
  else if (spoken.get(service) === 'sse') attempt('sse', 'ws');
  else attempt('ws', 'sse');
  return stream;
}
