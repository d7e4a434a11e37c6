'use client';

import {
  createContext,
  createElement,
  useContext,
  useEffect,
  useMemo,
  useSyncExternalStore,
  type ReactElement,
  type ReactNode,
} from 'react';
import { can, type Requirement } from './can.js';
import type { AuthClient, AuthState } from './index.js';

export interface Auth extends AuthState {
  client: AuthClient;
  /** Whether the user has a role or a scope. False until the session is known. */
  can: (requirement?: Requirement) => boolean;
  /** Leaves for the hosted sign-in page, and comes back to this one. */
  signIn: () => void;
  signOut: () => Promise<void>;
}

export interface AuthProviderProps {
  client: AuthClient;
  /** What the server has read, as `session.state`. It stands until the client has asked for itself. */
  initialState?: AuthState;
  children?: ReactNode;
}

export interface CanProps extends Requirement {
  /** Shown to everyone else. */
  fallback?: ReactNode;
  children?: ReactNode;
}

export interface RequireAuthProps extends Requirement {
  /** Shown until the session is known. */
  loading?: ReactNode;
  /** Shown to a guest, who is otherwise sent to the hosted sign-in page. */
  signedOut?: ReactNode;
  /** Shown to a user who lacks the role or the scope. */
  forbidden?: ReactNode;
  children?: ReactNode;
}

const LOADING: AuthState = { status: 'loading' };
const AuthContext = createContext<Auth | null>(null);

/** @example <AuthProvider client={auth}><App /></AuthProvider> */
export function AuthProvider({ client, initialState = LOADING, children }: AuthProviderProps): ReactElement {
  // On a server all users share the client, so its state is never read there, nor while hydrating.
  const known = useSyncExternalStore(client.subscribe, client.getState, () => LOADING);
  const state = known.status === 'loading' ? initialState : known;
  const value = useMemo<Auth>(
    () => ({
      ...state,
      client,
      can: (requirement) => can(state, requirement),
      signIn: () => location.assign(client.signInUrl()),
      signOut: client.signOut,
    }),
    [client, state],
  );
  return createElement(AuthContext.Provider, { value }, children);
}

/** @example const { user, signOut } = useAuth(); */
export function useAuth(): Auth {
  const auth = useContext(AuthContext);
  if (!auth) throw new Error('useAuth, Can and RequireAuth need an <AuthProvider> above them.');
  return auth;
}

/** @example <Can scope="orders:refund"><RefundButton /></Can> */
export function Can({ fallback = null, children, ...requirement }: CanProps): ReactNode {
  const auth = useAuth();
  if (auth.status === 'loading') return null;
  return auth.can(requirement) ? children : fallback;
}

/** @example <RequireAuth role="ADMIN" forbidden={<NoEntry />}><Settings /></RequireAuth> */
export function RequireAuth(props: RequireAuthProps): ReactNode {
  const { loading = null, signedOut, forbidden = null, children, ...requirement } = props;
  const auth = useAuth();
  const staysHere = signedOut !== undefined;
  useEffect(() => {
    // Not on the server's word: if it cannot see the cookies, the sign-in page would send the user straight back.
    if (!staysHere && auth.client.getState().status === 'signed-out')
      location.replace(auth.client.signInUrl());
  }, [auth, staysHere]);

  if (auth.user) return auth.can(requirement) ? children : forbidden;
  return auth.status === 'signed-out' && staysHere ? signedOut : loading;
}
