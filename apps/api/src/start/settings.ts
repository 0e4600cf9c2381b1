import { resolve } from 'node:path';
import { z } from 'zod';
import { StartupError } from './startup-error';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const environment = z.object({
  PORT: z
    .string()
    .refine((port) => /^\d+$/.test(port) && Number(port) <= 65_535, 'must be a whole number from 0 to 65535')
    .default('4000')
    .describe('The port to listen on (4000)'),
  HOST: z.string().default('127.0.0.1').describe('The address to listen on (127.0.0.1)'),
  BENCHFORM_DATA_DIR: z.string().default('data').describe('The folder of the embedded database (./data)'),
  DATABASE_URL: z
    .string()
    .regex(/^postgres(ql)?:\/\//, 'must look like postgresql://user:password@host:5432/database')
    .optional()
    .describe('A PostgreSQL 15 or later to use instead of the embedded one'),
  BENCHFORM_ADMIN_TOKEN: z
    .string()
    .min(32, 'must have 32 characters or more')
    .regex(/^[!-~]*$/, 'must be ASCII with no spaces')
    .optional()
    .describe('While set, an admin API token (32 characters or more)'),
  BENCHFORM_LOG_LEVEL: z
    .enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`)
    .default('info')
    .describe(`One of ${LOG_LEVELS.join(', ')} (info)`),
});

export const SETTINGS_HELP: string = Object.entries(environment.shape)
  .map(([name, setting]) => `  ${name.padEnd(23)}${setting.description ?? ''}`)
  .join('\n');

export interface Settings {
  readonly port: number;
  readonly host: string;
  readonly dataDir: string;
  readonly databaseUrl: string | undefined;
  readonly adminToken: string | undefined;
  readonly logLevel: (typeof LOG_LEVELS)[number];
}

/** An empty variable counts as unset. A message never repeats a value, which may be a secret. */
export function readSettings(variables: NodeJS.ProcessEnv): Settings {
  const { data, error } = environment.safeParse(
    Object.fromEntries(Object.entries(variables).filter(([, value]) => value)),
  );
  if (error)
    throw new StartupError(error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join(' '));
  return {
    port: Number(data.PORT),
    host: data.HOST,
    dataDir: resolve(data.BENCHFORM_DATA_DIR),
    databaseUrl: data.DATABASE_URL,
    adminToken: data.BENCHFORM_ADMIN_TOKEN,
    logLevel: data.BENCHFORM_LOG_LEVEL,
  };
}
