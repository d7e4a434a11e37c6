import { fileURLToPath } from 'node:url';

/** The path of a file in this package. `src/` and `dist/` lie equally deep, so it is the same from both. */
export function packageFile(path: string): string {
  return fileURLToPath(new URL(`../../${path}`, import.meta.url));
}
