import { config } from './context.js';

const KEY = `gatehouse.${config.page}`;

/** Moves the token from the address bar to the tab's storage, where it outlasts a reload or a visit to a provider. */
export function takeMailedToken(): string | null {
  const url = new URL(location.href);
  const token = url.searchParams.get('token');
  if (token !== null) {
    url.searchParams.delete('token');
    history.replaceState(null, '', url);
  }
  try {
    if (token !== null) sessionStorage.setItem(KEY, token);
    return sessionStorage.getItem(KEY);
  } catch {
    // Storage is blocked, as in some mail apps. The link still works until a reload.
    return token;
  }
}

export function forgetMailedToken(): void {
  try {
    sessionStorage.removeItem(KEY);
  } catch {
    // Storage is blocked, so nothing was kept.
  }
}
