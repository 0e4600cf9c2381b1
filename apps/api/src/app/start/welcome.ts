import { createAccountLink } from '../../identity/sign-in/account-links';
import { hasAdmin } from '../../identity/users/accounts';
import type { Services } from '../../platform/services';

/** What a person sees in the terminal once the service is up. It holds a secret, so it is not logged. */
export async function welcome(address: string, { db, settings }: Services): Promise<string> {
  const lines = [
    `Benchform is ready at ${address}`,
    `GraphQL is at ${address}/graphql, with an explorer at ${address}/explorer/`,
  ];
  if (!(await hasAdmin(db))) {
    lines.push(
      '',
      'Open this one-time link to create the first admin:',
      `  ${settings.publicUrl ?? address}${await createAccountLink(db, null)}`,
    );
  }
  if (!settings.adminToken)
    lines.push('', 'To get in without a browser, set BENCHFORM_ADMIN_TOKEN (32 characters or more).');
  return `\n${lines.join('\n')}\n\n`;
}
