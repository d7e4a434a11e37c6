'use client';

import { useAuth } from 'graphql-gatehouse-client/react';
import { createClient } from 'graphql-sse';
import { useRouter } from 'next/navigation';
import { useEffect, useState } from 'react';

/** Draws the page again when a note changes, in whichever tab. */
export function Live({ endpoint }) {
  const { client, sessionId } = useAuth();
  const router = useRouter();
  const [isLive, setLive] = useState(false);

  useEffect(() => {
    const connected = () => {
      setLive(true);
      // For what was missed while there was no stream.
      router.refresh();
    };
    const events = createClient({ url: endpoint, fetchFn: client.fetch, on: { connected } });
    async function follow() {
      let code;
      for await (const { errors } of events.iterate({ query: 'subscription { noteChanged { id } }' })) {
        code = errors?.[0].extensions.code;
        if (!code) router.refresh();
      }
      setLive(false);
      // A stream ends with its token or its session. `sync` refreshes the one, and notices the other.
      if (code && (await client.sync()).user && code === 'TOKEN_EXPIRED') await follow();
    }
    follow().catch(() => setLive(false));
    return () => events.dispose();
  }, [client, endpoint, router, sessionId]);

  return <small role="status">{isLive ? 'Live' : 'Not connected'}</small>;
}
