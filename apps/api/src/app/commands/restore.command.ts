import type { Command } from './command';

export const command: Command = {
  name: 'restore',
  parameters: ['<file>'],
  summary: 'Load a backup into a database that holds no data',
  async run(settings, [file = '']) {
    await (await import('../../operations/backup/restore')).restore(settings, file);
    return 0;
  },
};
