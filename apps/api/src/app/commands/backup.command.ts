import type { Command } from './command';

export const command: Command = {
  name: 'backup',
  parameters: ['<file>'],
  summary: 'Write all data to a new file, while the service runs or not',
  async run(settings, [file = '']) {
    await (await import('../../operations/backup/back-up')).backUp(settings, file);
    return 0;
  },
};
