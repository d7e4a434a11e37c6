export type TabStorage = Pick<Storage, 'getItem' | 'setItem' | 'removeItem' | 'clear' | 'length'>;

/**
 * Storage that survives a reload and ends with the browser tab, since editors hold passwords and tokens.
 * Each endpoint has its own, so that two servers under one origin do not get each other's tokens.
 */
export function tabStorage(endpoint: string): TabStorage {
  const prefix = `gatehouse-playground:${endpoint}:`;
  const keys = (): string[] => Object.keys(sessionStorage).filter((key) => key.startsWith(prefix));
  return {
    getItem: (key) => sessionStorage.getItem(prefix + key),
    setItem: (key, value) => sessionStorage.setItem(prefix + key, value),
    removeItem: (key) => sessionStorage.removeItem(prefix + key),
    clear: () => keys().forEach((key) => sessionStorage.removeItem(key)),
    get length() {
      return keys().length;
    },
  };
}
