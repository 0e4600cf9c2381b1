import type { Command } from './command';

export const command: Command = {
  name: 'verify',
  parameters: ['[digest]'],
  summary: 'Check every form against its history, and all against a digest that you kept',
  run: async (settings, [digest]) =>
    (await import('../../operations/verify/verify')).verify(settings, digest),
};
