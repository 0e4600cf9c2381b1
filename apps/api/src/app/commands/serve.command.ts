import type { Command } from './command';

export const command: Command = {
  name: 'serve',
  parameters: [],
  summary: 'Start the service',
  async run(settings) {
    await (await import('../start/serve')).serve(settings);
    return 0;
  },
};
