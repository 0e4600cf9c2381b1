import { readFileSync } from 'node:fs';
import { packagePath } from './start/package-path';
import { readSettings, SETTINGS_HELP } from './start/settings';
import { StartupError } from './start/startup-error';

const USAGE = `Usage: benchform <command>

Commands:
  serve      Start the service
  ai-check   Score the configured model on twenty formulas
  --version  Print the version
  --help     Print this text

Settings, read from the environment:
${SETTINGS_HELP}
`;

async function run([command, ...rest]: readonly string[]): Promise<void> {
  if (command === undefined || [command, ...rest].some((word) => ['--help', '-h', 'help'].includes(word))) {
    process.stdout.write(USAGE);
  } else if (command === '--version') {
    const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
    process.stdout.write(`${version}\n`);
  } else if (command === 'serve' && rest.length === 0) {
    const settings = readSettings(process.env);
    // Apollo requires this ES module. Node 20.19.0 and 22.12.0 fail if it is still being imported then.
    await import('lru-cache');
    // Loaded late, so that help and a bad setting answer at once.
    const { serve } = await import('./start/serve');
    await serve(settings);
  } else if (command === 'ai-check' && rest.length === 0) {
    const { aiCheck } = await import('./ai/ai-check');
    process.exitCode = await aiCheck(readSettings(process.env));
  } else {
    process.stderr.write(`benchform does not understand "${[command, ...rest].join(' ')}".\n\n${USAGE}`);
    process.exit(2);
  }
}

try {
  await run(process.argv.slice(2));
} catch (error) {
  if (!(error instanceof StartupError)) throw error;
  process.stderr.write(`Benchform cannot start. ${error.message}\n`);
  process.exit(1);
}
