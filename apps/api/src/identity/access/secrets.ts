import { createHash, randomBytes } from 'node:crypto';

/** The prefix lets a secret scanner, or a person, recognise it. */
export function newSecret(prefix: string): string {
  return `${prefix}_${randomBytes(32).toString('base64url')}`;
}

/** A fast hash is enough for a random secret of 256 bits. */
export function sha256(text: string): string {
  return createHash('sha256').update(text).digest('hex');
}
