import type { Services } from '../services';

/** What a person sees in the terminal once the service is up. */
export async function welcome(address: string, { db, settings }: Services): Promise<string> {
  const lines = [`Benchform is ready.`, `  GraphQL   ${address}/graphql`, `  Explorer  ${address}/explorer/`];
  if (settings.adminToken) {
    lines.push('To get in, send the header "Authorization: Bearer <the value of BENCHFORM_ADMIN_TOKEN>".');
  } else if ((await db.apiToken.count({ where: { role: 'ADMIN', revokedAt: null } })) === 0) {
    lines.push(
      'Nobody can get in yet. Start again with BENCHFORM_ADMIN_TOKEN set to a secret of 32 characters or more.',
    );
  }
  return `\n${lines.join('\n')}\n\n`;
}
