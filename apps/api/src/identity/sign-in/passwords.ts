import { hash, verify } from '@node-rs/argon2';
import { randomUUID } from 'node:crypto';
import { badInput } from '../../platform/http/refusals';

const SHORTEST = 12;
const LONGEST = 256;

// The library's default algorithm is Argon2id.
const COST = { memoryCost: 19_456, timeCost: 2, parallelism: 1 };

/** Keyboards differ in how they compose an accented letter. */
const normalised = (password: string): string => password.normalize('NFKC');

export function slowHash(secret: string): Promise<string> {
  return hash(normalised(secret), COST);
}

export function hashPassword(password: string): Promise<string> {
  const { length } = Array.from(password.slice(0, 4 * LONGEST));
  if (length >= SHORTEST && length <= LONGEST) return slowHash(password);
  throw badInput('OUT_OF_RANGE', `A password needs ${SHORTEST} to ${LONGEST} characters.`, 'password');
}

let decoy: Promise<string> | undefined;

/** With no hash it takes just as long, so that timing does not tell which usernames exist. */
export async function isPassword(
  passwordHash: string | null | undefined,
  password: string,
): Promise<boolean> {
  return verify(passwordHash ?? (await (decoy ??= hash(randomUUID(), COST))), normalised(password));
}
