/** The `Cookie` and `x-csrf-token` headers of a browser in which this user is signed in. */
export async function cookieHeaders({ endpoint, token }: { endpoint: string; token: string | null }) {
  const { csrfToken } = await (await fetch(new URL('/auth/csrf', endpoint))).json();
  return { cookie: `gatehouse_access=${token}; gatehouse_csrf=${csrfToken}`, 'x-csrf-token': csrfToken };
}
