import type { Command } from './command';

export const command: Command = {
  name: 'serve',
  parameters: [],
  summary: 'Start the service',
  async run(settings) {
    // Apollo requires this ES module. Node 20.19.0 and 22.12.0 fail if it is still being imported then.
    await import('lru-cache');
    await (await import('../start/serve')).serve(settings);
    return 0;
  },
};
