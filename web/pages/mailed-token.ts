import { config } from './context.js';
import { keep, recall } from './tab-storage.js';

/** Moves the token from the address bar to the tab's storage, where it outlasts a reload or a visit to a provider. */
export function takeMailedToken(): string | null {
  const url = new URL(location.href);
  const token = url.searchParams.get('token');
  if (token === null) return recall(config.page);
  url.searchParams.delete('token');
  history.replaceState(null, '', url);
  keep(config.page, token);
  return token;
}

export function forgetMailedToken(): void {
  keep(config.page, null);
}
