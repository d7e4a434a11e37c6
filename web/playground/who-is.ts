import type { FormattedExecutionResult } from 'graphql';

export interface Standing {
  signedIn: boolean;
  text: string;
}

interface Caller {
  me: { id: string; email: string | null; username: string | null } | null;
  session: { team: { name: string | null } | null } | null;
}

const QUERY = 'query PlaygroundCaller { me { id email username } session { team { name } } }';

/** One line on the holder of a token, or on why the server refuses it. */
export async function whoIs(endpoint: string, token: string): Promise<Standing> {
  try {
    const response = await fetch(endpoint, {
      method: 'POST',
      headers: { 'content-type': 'application/json', authorization: `Bearer ${token}` },
      body: JSON.stringify({ query: QUERY }),
    });
    const { data, errors } = (await response.json()) as FormattedExecutionResult<Caller>;
    if (!data?.me) {
      return { signedIn: false, text: `${String(errors?.[0]?.extensions?.code)}: ${errors?.[0]?.message}` };
    }
    const team = data.session?.team?.name;
    const name = data.me.email ?? data.me.username ?? data.me.id;
    return { signedIn: true, text: `Signed in as ${name}${team ? `, in ${team}` : ''}` };
  } catch {
    return { signedIn: false, text: 'The token could not be checked: the server does not answer.' };
  }
}
