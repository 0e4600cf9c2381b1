import type { Command } from './command';

export const command: Command = {
  name: 'recover-admin',
  parameters: ['<username>'],
  summary: 'Make this user an admin, and print a link that sets their password',
  run: async (settings, [username = '']) =>
    (await import('../../operations/recover-admin')).recoverAdmin(settings, username),
};
