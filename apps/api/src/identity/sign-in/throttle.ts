import { Refusal } from '@benchform/form-engine';
import type { Queries } from '../../platform/database/database';
import { sha256 } from '../access/secrets';

interface Allowance {
  readonly key: string;
  readonly attempts: number;
  readonly minutes: number;
}

/** Counted in the database before the work is done, so neither haste nor a second process gets more tries. */
export async function spendAttempt(db: Queries, { key, attempts, minutes }: Allowance): Promise<void> {
  await db.$executeRaw`DELETE FROM throttle WHERE key IN (SELECT key FROM throttle WHERE ends_at < now() FOR UPDATE SKIP LOCKED)`;
  const [spent] = await db.$queryRaw<{ attempts: number; wait: number }[]>`
    INSERT INTO throttle VALUES (${sha256(key)}, 1, now() + ${minutes} * interval '1 minute')
    ON CONFLICT (key) DO UPDATE SET attempts = throttle.attempts + 1
    RETURNING attempts, greatest(1, ceil(extract(epoch FROM ends_at - now()) / 60))::int AS wait`;
  if (!spent || spent.attempts <= attempts) return;
  throw new Refusal(
    'RATE_LIMITED',
    `Too many attempts. Try again in ${spent.wait} ${spent.wait === 1 ? 'minute' : 'minutes'}.`,
  );
}

export async function refundAttempt(db: Queries, { key }: Allowance): Promise<void> {
  await db.throttle.updateMany({ where: { key: sha256(key) }, data: { attempts: { decrement: 1 } } });
}

export async function forgetAttempts(db: Queries, { key }: Allowance): Promise<void> {
  await db.throttle.deleteMany({ where: { key: sha256(key) } });
}

export function passwordAllowance(username: string): Allowance {
  return { key: `password ${username}`, attempts: 5, minutes: 5 };
}
