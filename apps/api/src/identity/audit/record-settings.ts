import type { Services } from '../../platform/services';
import { isPassword, slowHash } from '../sign-in/passwords';
import { changesBetween } from './changes';
import { OPERATOR, record } from './record';

const SETTINGS_LOCK = 0x73657474;

const isSecret = (name: string, value: string): boolean =>
  /_(TOKEN|KEY|SECRET|PASSWORD)$/.test(name) || (name.endsWith('_URL') && /[@?]/.test(value));

const isHash = (stored: unknown): stored is string =>
  typeof stored === 'string' && stored.startsWith('$argon2');

/** A secret that has not changed keeps its hash, which would otherwise differ by its salt. */
async function storedForm(name: string, value: string, last: string | undefined): Promise<string> {
  if (!isSecret(name, value)) return value;
  return isHash(last) && (await isPassword(last, value)) ? last : slowHash(value);
}

/** Records how this process's settings differ from those of the process that started before it. */
export function recordSettings({ db, settings }: Services): Promise<void> {
  return db.$transaction(async (tx) => {
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${SETTINGS_LOCK})`;
    const last = Object.fromEntries(
      (await tx.lastSetting.findMany()).map(({ name, value }) => [name, value]),
    );
    const now: Record<string, string> = {};
    for (const [name, value] of settings.audited) now[name] = await storedForm(name, value, last[name]);
    const changes = changesBetween(last, now).map(({ what, from, to }) => ({
      what,
      from: isHash(from) ? '(a secret)' : from,
      to: isHash(to) ? (isHash(from) ? '(another secret)' : '(a secret)') : to,
    }));
    if (changes.length === 0) return;
    await tx.lastSetting.deleteMany();
    await tx.lastSetting.createMany({ data: Object.entries(now).map(([name, value]) => ({ name, value })) });
    await record(tx, OPERATOR, 'settings.changed', null, { changes });
  });
}
