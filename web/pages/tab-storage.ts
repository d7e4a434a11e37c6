// Storage is blocked in some mail apps. The pages then work, and only forget more.

export function recall(name: string): string | null {
  try {
    return sessionStorage.getItem(`gatehouse.${name}`);
  } catch {
    return null;
  }
}

/** Keeps a value for as long as the tab lives. Null forgets it. */
export function keep(name: string, value: string | null): void {
  try {
    if (value === null) sessionStorage.removeItem(`gatehouse.${name}`);
    else sessionStorage.setItem(`gatehouse.${name}`, value);
  } catch {
    // See above.
  }
}

/** The name of what a guest last typed as their address. It is forgotten when they have signed in. */
export const TYPED_ADDRESS = 'typedAddress';
