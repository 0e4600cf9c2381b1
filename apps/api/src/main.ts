import { readFileSync } from 'node:fs';
import type { Command } from './app/commands/command';
import { packagePath } from './platform/package-path';
import { SETTINGS_HELP } from './platform/settings/environment';
import { readSettings } from './platform/settings/settings';
import { StartupError } from './platform/startup-error';

const COMMANDS = Object.values(
  import.meta.glob<Command>('./app/commands/*.command.ts', { eager: true, import: 'command' }),
);

const line = (call: string, summary: string): string => `  ${call.padEnd(33)}${summary}`;

const USAGE = `Usage: benchform <command>

Commands:
${COMMANDS.map(({ name, parameters, summary }) => line([name, ...parameters].join(' '), summary)).join('\n')}
${line('--version', 'Print the version')}
${line('--help', 'Print this text')}

Settings, read from the environment:
${SETTINGS_HELP}
`;

function takes({ parameters }: Command, args: readonly string[]): boolean {
  const needed = parameters.filter((parameter) => parameter.startsWith('<'));
  return (
    args.length >= needed.length &&
    args.length <= parameters.length &&
    !args.some((arg) => arg.startsWith('--'))
  );
}

const words = process.argv.slice(2);
const [name, ...args] = words;
const command = COMMANDS.find((each) => each.name === name && takes(each, args));

if (
  name === undefined ||
  name === 'help' ||
  (!command && words.includes('help')) ||
  words.some((word) => ['--help', '-h'].includes(word))
) {
  process.stdout.write(USAGE);
} else if (name === '--version') {
  const { version } = JSON.parse(readFileSync(packagePath('package.json'), 'utf8')) as { version: string };
  process.stdout.write(`${version}\n`);
} else if (command) {
  try {
    process.exitCode = await command.run(readSettings(process.env), args);
  } catch (error) {
    if (!(error instanceof StartupError)) throw error;
    process.stderr.write(
      `${name === 'serve' ? 'Benchform cannot start' : `benchform ${name} failed`}. ${error.message}\n`,
    );
    process.exit(1);
  }
} else {
  process.stderr.write(`benchform does not understand "${words.join(' ')}".\n\n${USAGE}`);
  process.exit(2);
}
