'use client';

import { createAuthClient } from 'graphql-gatehouse-client';
import { AuthProvider, useAuth } from 'graphql-gatehouse-client/react';
import { useState } from 'react';

export function Providers({ url, initialState, children }) {
  const [client] = useState(() => createAuthClient({ url }));
  return (
    <AuthProvider client={client} initialState={initialState}>
      {children}
    </AuthProvider>
  );
}

export function Account() {
  const { user, signIn, signOut } = useAuth();
  if (!user) return <button onClick={signIn}>Sign in</button>;
  return <button onClick={signOut}>Sign out {user.email ?? user.username}</button>;
}
