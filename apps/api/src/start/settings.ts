import { resolve } from 'node:path';
import { z } from 'zod';
import { type Network, readNetworks } from '../webhooks/addresses';
import { StartupError } from './startup-error';

const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const positive = (fallback: number): z.ZodType<number, string | undefined> =>
  z
    .string()
    .regex(/^[1-9]\d{0,4}$/, 'must be a whole number from 1')
    .transform(Number)
    .default(fallback);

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
  BENCHFORM_AI_BASE_URL: z
    .url({ protocol: /^https?$/, error: 'must look like http://localhost:11434/v1' })
    .optional()
    .describe('An OpenAI-compatible service. With a model, it turns AI on'),
  BENCHFORM_AI_MODEL: z.string().optional().describe('The model that writes formulas'),
  BENCHFORM_AI_API_KEY: z
    .string()
    .regex(/^[!-~]*$/, 'must be ASCII with no spaces')
    .optional()
    .describe('Its key, if it needs one'),
  BENCHFORM_AI_SPEECH_MODEL: z.string().optional().describe('The model that transcribes dictation'),
  BENCHFORM_AI_TIMEOUT: positive(60).describe('Seconds to wait for each answer (60)'),
  BENCHFORM_AI_RATE_LIMIT: positive(20).describe('Requests a minute for each user (20)'),
  BENCHFORM_WEBHOOK_ALLOW_PRIVATE: z
    .string()
    .default('false')
    .transform(readNetworks)
    .pipe(
      z.custom<Network[]>(Array.isArray, 'must be true, false, or addresses such as 10.1.2.3,192.168.0.0/16'),
    )
    .describe('Private addresses or ranges that webhooks may reach, or true for all (false)'),
  BENCHFORM_WEBHOOK_TIMEOUT: positive(15).describe('Seconds to wait for a receiver (15)'),
  BENCHFORM_RATE_LIMIT: z
    .string()
    .regex(/^[1-9]\d{0,8}$/, 'must be a whole number from 1')
    .transform(Number)
    .optional()
    .describe('Requests a minute for each user or API token (no limit)'),
  BENCHFORM_TRUST_PROXY: z
    .string()
    .default('false')
    .transform(readNetworks)
    .pipe(
      z.custom<Network[]>(Array.isArray, 'must be true, false, or addresses such as 10.1.2.3,192.168.0.0/16'),
    )
    .describe('Addresses or ranges of proxies whose X-Forwarded-For is believed (false)'),
  BENCHFORM_LOG_LEVEL: z
    .enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`)
    .default('info')
    .describe(`One of ${LOG_LEVELS.join(', ')} (info)`),
});

export const SETTINGS_HELP: string = Object.entries(environment.shape)
  .map(([name, setting]) => `  ${name.padEnd(33)}${setting.description ?? ''}`)
  .join('\n');

export interface AiSettings {
  readonly baseUrl: string;
  readonly model: string;
  readonly apiKey: string | undefined;
  readonly speechModel: string | undefined;
  readonly timeoutSeconds: number;
  readonly requestsPerMinute: number;
}

export interface WebhookSettings {
  readonly allowedNetworks: readonly Network[];
  readonly timeoutSeconds: number;
}

export interface Settings {
  readonly ai: AiSettings | undefined;
  readonly webhooks: WebhookSettings;
  readonly port: number;
  readonly host: string;
  readonly dataDir: string;
  readonly databaseUrl: string | undefined;
  readonly adminToken: string | undefined;
  readonly requestsPerMinute: number | undefined;
  readonly trustedProxies: readonly Network[];
  readonly logLevel: (typeof LOG_LEVELS)[number];
}

/** An empty variable counts as unset. A message never repeats a value, which may be a secret. */
export function readSettings(variables: NodeJS.ProcessEnv): Settings {
  const { data, error } = environment.safeParse(
    Object.fromEntries(Object.entries(variables).filter(([, value]) => value)),
  );
  if (error)
    throw new StartupError(error.issues.map(({ path, message }) => `${path.join()} ${message}.`).join(' '));
  const {
    BENCHFORM_AI_BASE_URL: baseUrl,
    BENCHFORM_AI_MODEL: model,
    BENCHFORM_AI_SPEECH_MODEL: speechModel,
  } = data;
  if ((baseUrl ?? model ?? speechModel) && !(baseUrl && model)) {
    throw new StartupError('AI needs both BENCHFORM_AI_BASE_URL and BENCHFORM_AI_MODEL.');
  }
  const limits = {
    timeoutSeconds: data.BENCHFORM_AI_TIMEOUT,
    requestsPerMinute: data.BENCHFORM_AI_RATE_LIMIT,
  };
  return {
    ai:
      baseUrl && model
        ? { baseUrl, model, speechModel, apiKey: data.BENCHFORM_AI_API_KEY, ...limits }
        : undefined,
    webhooks: {
      allowedNetworks: data.BENCHFORM_WEBHOOK_ALLOW_PRIVATE,
      timeoutSeconds: data.BENCHFORM_WEBHOOK_TIMEOUT,
    },
    port: Number(data.PORT),
    host: data.HOST,
    dataDir: resolve(data.BENCHFORM_DATA_DIR),
    databaseUrl: data.DATABASE_URL,
    adminToken: data.BENCHFORM_ADMIN_TOKEN,
    requestsPerMinute: data.BENCHFORM_RATE_LIMIT,
    trustedProxies: data.BENCHFORM_TRUST_PROXY,
    logLevel: data.BENCHFORM_LOG_LEVEL,
  };
}
