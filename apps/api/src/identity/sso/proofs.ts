import type { Queries } from '../../platform/database/database';
import { newSecret, sha256 } from '../access/secrets';

const LIFETIME_MS = 2 * 60 * 1000;

export async function createProof(db: Queries, userId: string): Promise<string> {
  const secret = newSecret('bfp');
  await db.ssoProof.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
  await db.ssoProof.create({
    data: { secretHash: sha256(secret), userId, expiresAt: new Date(Date.now() + LIFETIME_MS) },
  });
  return secret;
}

/** Whether it is this user's, unused and in time. It is then used up. */
export async function spendProof(db: Queries, userId: string, secret: string): Promise<boolean> {
  const { count } = await db.ssoProof.deleteMany({
    where: { secretHash: sha256(secret), userId, expiresAt: { gt: new Date() } },
  });
  return count > 0;
}
