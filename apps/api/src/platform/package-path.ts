import { join } from 'node:path';

/** A path inside the installed package. The built code runs from `dist/api`. */
export function packagePath(path: string): string {
  return join(import.meta.dirname, '..', '..', path);
}
