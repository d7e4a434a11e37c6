import { createAuthClient } from '../../src/client/index.js';
import { ask, OWN_API, SERVER_URL } from './own-api.js';

export interface Standing {
  signedIn: boolean;
  text: string;
}

interface Caller {
  me: { id: string; email: string | null; username: string | null } | null;
  session: { team: { name: string | null } | null } | null;
}

const QUERY = 'query PlaygroundCaller { me { id email username } session { team { name } } }';

/** One line on the holder of a token or else of the cookies, or on why the server refuses them. Null for a guest. */
export async function whoIs(token: string | undefined): Promise<Standing | null> {
  try {
    let answer = await ask<Caller>(OWN_API, QUERY, token);
    if (!token && answer.extensions?.tokenError) {
      await renewCookies();
      answer = await ask<Caller>(OWN_API, QUERY);
    }
    const { data, errors: [error] = [] } = answer;
    if (!data?.me) {
      const code = String(error?.extensions?.code);
      return !token && code === 'UNAUTHENTICATED'
        ? null
        : { signedIn: false, text: `${code}: ${error?.message}` };
    }
    const team = data.session?.team?.name;
    const name = data.me.email ?? data.me.username ?? data.me.id;
    const how = token ? '' : ", by this browser's cookie";
    return { signedIn: true, text: `Signed in as ${name}${team ? `, in ${team}` : ''}${how}` };
  } catch {
    return { signedIn: false, text: 'The session could not be checked: the server does not answer.' };
  }
}

let client: ReturnType<typeof createAuthClient> | undefined;

/** Through the client, whose lock keeps this from racing the refresh of an open app. */
async function renewCookies(): Promise<void> {
  client ??= createAuthClient({ url: SERVER_URL });
  await client.sync().catch(() => undefined);
}
