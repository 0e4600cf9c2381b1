import { join } from 'node:path';

/** A path inside the installed package. The built code runs from a folder of `dist`. */
export function packagePath(path: string): string {
  return join(import.meta.dirname, '..', '..', path);
}
