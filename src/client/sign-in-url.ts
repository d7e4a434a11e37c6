/** Without `redirectTo`, the user ends at the account page. */
export function signInUrlAt(url: string, redirectTo: string | undefined): string {
  return `${url}/auth/sign-in${redirectTo ? `?redirectTo=${encodeURIComponent(redirectTo)}` : ''}`;
}
