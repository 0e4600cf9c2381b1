import { Refusal } from '@benchform/form-engine';
import { changesBetween } from '../identity/audit/changes';
import { OPERATOR } from '../identity/audit/record';
import { createAccountLink } from '../identity/sign-in/account-links';
import { createUser, lockUsers, readUsername } from '../identity/users/accounts';
import { recordUser } from '../identity/users/record-user';
import { connect } from '../platform/database/connect';
import type { Queries } from '../platform/database/database';
import { expectMigrated } from '../platform/database/migrate';
import { addressOf } from '../platform/settings/address';
import type { Settings } from '../platform/settings/settings';
import { StartupError } from '../platform/startup-error';
import { withDatabase } from './with-database';

async function recover(tx: Queries, sent: string): Promise<{ outcome: string; path: string }> {
  await lockUsers(tx);
  const username = readUsername(sent);
  const found = await tx.user.findUnique({ where: { username } });
  if (found?.ssoSubject) {
    throw new StartupError(
      `${username} signs in through the identity provider. Give a new username, to make an admin who has a password.`,
    );
  }
  const user = found ?? (await createUser(tx, OPERATOR, { name: sent, username, role: 'ADMIN' }));
  const { id, role } = user;
  await tx.user.update({ where: { id }, data: { role: 'ADMIN', deactivatedAt: null, passwordHash: null } });
  await tx.session.deleteMany({ where: { userId: id } });
  // With no admin left who has a password, an old link for the first admin would work again.
  await tx.accountLink.deleteMany({ where: { userId: null } });
  const changes = changesBetween({ role, active: !user.deactivatedAt }, { role: 'ADMIN', active: true });
  await recordUser(tx, OPERATOR, 'user.recovered', user, { changes });
  const outcome = found
    ? `${username} is ${changes.length > 0 ? 'now ' : ''}an active admin. Their password and sign-ins have ended.`
    : `There was no user ${username}, so one has been made, as an admin.`;
  return { outcome, path: await createAccountLink(tx, id) };
}

/** With port 0 the service is given a free one at each start, so only it knows its address. */
function howToOpen(settings: Settings, path: string): string {
  return settings.port === 0 && settings.publicUrl === undefined
    ? `put this one-time path after its address, and open that to set a password:\n  ${path}`
    : `open this one-time link to set a password:\n  ${addressOf(settings)}${path}`;
}

export function recoverAdmin(settings: Settings, username: string): Promise<number> {
  return withDatabase(settings, async (connection, log) => {
    await expectMigrated(connection);
    const { db, pool } = connect(connection, log);
    try {
      const { outcome, path } = await db.$transaction((tx) => recover(tx, username));
      process.stdout.write(`${outcome}\nWith the service running, ${howToOpen(settings, path)}\n`);
      return 0;
    } catch (error) {
      throw error instanceof Refusal ? new StartupError(error.message) : error;
    } finally {
      await db.$disconnect();
      await pool.end();
    }
  });
}
