import type { Command } from './command';

export const command: Command = {
  name: 'ai-check',
  parameters: [],
  summary: 'Score the configured model on twenty formulas',
  run: async (settings) => (await import('../../templates/ai/ai-check')).aiCheck(settings),
};
