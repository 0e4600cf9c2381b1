import { z } from 'zod';
import { type Network, readNetworks } from './networks';
import { readRoleMap, type RoleMap } from './role-map';

export const LOG_LEVELS = ['debug', 'info', 'warn', 'error', 'silent'] as const;

const positive = (fallback: number): z.ZodType<number, string | undefined> =>
  z
    .string()
    .regex(/^[1-9]\d{0,4}$/, 'must be a whole number from 1')
    .transform(Number)
    .default(fallback);

const networks = z
  .string()
  .default('false')
  .transform(readNetworks)
  .pipe(
    z.custom<Network[]>(Array.isArray, 'must be true, false, or addresses such as 10.1.2.3,192.168.0.0/16'),
  );

/** Every variable that is read, with its rule and its line in `--help`. */
export const environment = z.object({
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
  BENCHFORM_PUBLIC_URL: z
    .string()
    .refine(
      (url) => /^https?:\/\/[^/?#@\\]+\/?$/.test(url) && URL.canParse(url),
      'must look like https://benchform.example.org, with no path',
    )
    .transform((url) => new URL(url).origin)
    .optional()
    .describe('The address at which people open Benchform. Single sign-on needs it'),
  BENCHFORM_OIDC_ISSUER: z
    .string()
    .refine(
      (url) =>
        /^(https:\/\/|http:\/\/(localhost|127\.0\.0\.1|\[::1\])(:\d+)?(\/|$))[^?#@]*$/.test(url) &&
        URL.canParse(url),
      'must look like https://login.example.org/realms/lab (http only on this machine)',
    )
    .optional()
    .describe('An OpenID Connect provider. It turns single sign-on on'),
  BENCHFORM_OIDC_CLIENT_ID: z.string().optional().describe("Benchform's id at that provider"),
  BENCHFORM_OIDC_CLIENT_SECRET: z.string().optional().describe('Its secret, unless it is a public client'),
  BENCHFORM_OIDC_SCOPES: z
    .string()
    .refine(
      (scopes) => scopes.split(' ').includes('openid'),
      'must be names parted by spaces, with openid among them',
    )
    .default('openid profile email')
    .describe('The scopes to ask for (openid profile email)'),
  BENCHFORM_OIDC_ROLE_CLAIM: z
    .string()
    .default('groups')
    .describe('The claim that decides the role, or a path such as realm_access.roles (groups)'),
  BENCHFORM_OIDC_ROLES: z
    .string()
    .transform(readRoleMap)
    .pipe(
      z.custom<RoleMap>(
        Array.isArray,
        'must be pairs parted by semicolons, such as lab-it=ADMIN;lab-staff=TECHNICIAN',
      ),
    )
    .optional()
    .describe('Values of that claim and their roles, such as lab-it=ADMIN;lab-staff=TECHNICIAN'),
  BENCHFORM_OIDC_NAME: z
    .string()
    .default('single sign-on')
    .describe('What the sign-in button calls it (single sign-on)'),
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
  BENCHFORM_WEBHOOK_ALLOW_PRIVATE: networks.describe(
    'Private addresses or ranges that webhooks may reach, or true for all (false)',
  ),
  BENCHFORM_WEBHOOK_TIMEOUT: positive(15).describe('Seconds to wait for a receiver (15)'),
  BENCHFORM_RATE_LIMIT: z
    .string()
    .regex(/^[1-9]\d{0,8}$/, 'must be a whole number from 1')
    .transform(Number)
    .optional()
    .describe('Requests a minute for each user or API token (no limit)'),
  BENCHFORM_TRUST_PROXY: networks.describe(
    'Addresses or ranges of proxies whose X-Forwarded-For is believed (false)',
  ),
  BENCHFORM_LOG_LEVEL: z
    .enum(LOG_LEVELS, `must be one of ${LOG_LEVELS.join(', ')}`)
    .default('info')
    .describe(`One of ${LOG_LEVELS.join(', ')} (info)`),
});

export const SETTINGS_HELP: string = Object.entries(environment.shape)
  .map(([name, setting]) => `  ${name.padEnd(33)}${setting.description ?? ''}`)
  .join('\n');
