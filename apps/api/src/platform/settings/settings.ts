import { resolve } from 'node:path';
import type { z } from 'zod';
import { StartupError } from '../startup-error';
import { environment, type LOG_LEVELS } from './environment';
import type { Network } from './networks';
import type { RoleMap } from './role-map';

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

export interface SsoSettings {
  readonly publicUrl: string;
  readonly issuer: string;
  readonly clientId: string;
  readonly clientSecret: string | undefined;
  readonly scopes: string;
  readonly roleClaim: string;
  readonly roles: RoleMap;
  readonly name: string;
}

export interface Settings {
  readonly publicUrl: string | undefined;
  readonly sso: SsoSettings | undefined;
  /** The variables that are set, as they were given, but for those that say where this one process runs. */
  readonly audited: readonly (readonly [name: string, value: string])[];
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

function ssoSettings(data: z.infer<typeof environment>): SsoSettings | undefined {
  const {
    BENCHFORM_PUBLIC_URL: publicUrl,
    BENCHFORM_OIDC_ISSUER: issuer,
    BENCHFORM_OIDC_CLIENT_ID: clientId,
    BENCHFORM_OIDC_CLIENT_SECRET: clientSecret,
    BENCHFORM_OIDC_SCOPES: scopes,
    BENCHFORM_OIDC_ROLE_CLAIM: roleClaim,
    BENCHFORM_OIDC_ROLES: roles,
    BENCHFORM_OIDC_NAME: name,
  } = data;
  if (!(issuer ?? clientId ?? clientSecret ?? roles)) return undefined;
  if (publicUrl && issuer && clientId && roles)
    return { publicUrl, issuer, clientId, clientSecret, scopes, roleClaim, roles, name };
  const needed = [
    'BENCHFORM_PUBLIC_URL',
    'BENCHFORM_OIDC_ISSUER',
    'BENCHFORM_OIDC_CLIENT_ID',
    'BENCHFORM_OIDC_ROLES',
  ] as const;
  throw new StartupError(`Single sign-on also needs ${needed.filter((each) => !data[each]).join(' and ')}.`);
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
    publicUrl: data.BENCHFORM_PUBLIC_URL,
    sso: ssoSettings(data),
    audited: Object.keys(environment.shape)
      .filter((name) => name.startsWith('BENCHFORM_') && name !== 'BENCHFORM_DATA_DIR')
      .flatMap((name) => (variables[name] ? [[name, variables[name]] as const] : [])),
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
