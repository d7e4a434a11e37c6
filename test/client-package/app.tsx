import { createAuthClient } from 'graphql-gatehouse-client';
import { AuthProvider, Can, RequireAuth, useAuth } from 'graphql-gatehouse-client/react';
import { createServerAuth } from 'graphql-gatehouse-client/server';

const url = 'http://localhost:4000';
const client = createAuthClient({ url });

export const { setTokens } = createAuthClient({ url, mode: 'token' });
// @ts-expect-error Only token mode takes tokens.
export const missing = client.setTokens;
// @ts-expect-error The options are typed.
export const mistyped = () => createAuthClient({ url, mode: 'header' });

export const handler = createServerAuth({ url }).handle((_request, session) => Response.json(session.state));

const Status = () => <p>{useAuth().status}</p>;

export const app = (
  <AuthProvider client={client} initialState={{ status: 'signed-out' }}>
    <RequireAuth role={['ADMIN']} signedOut={<Status />}>
      <Can scope="write">Write</Can>
    </RequireAuth>
  </AuthProvider>
);
