import * as oidc from 'openid-client';
import type { Role } from '../../platform/roles';
import type { SsoSettings } from '../../platform/settings/settings';
import type { Attempt, Secrets } from './attempts';
import { claimAt, roleFor, textOf } from './claims';

const TIMEOUT_SECONDS = 10;

export interface Identity {
  readonly issuer: string;
  readonly subject: string;
  readonly name: string;
  readonly username: string;
  readonly role: Role | undefined;
  /** Whether they gave the provider their credentials during this attempt. */
  readonly isFresh: boolean;
}

const callbackOf = ({ publicUrl }: SsoSettings): string => `${publicUrl}/auth/sso/callback`;

function clientAuthentication(secret: string | undefined): oidc.ClientAuth {
  if (secret === undefined) return oidc.None();
  return (server, ...request) => {
    const takesPost = server.token_endpoint_auth_methods_supported?.includes('client_secret_post');
    (takesPost ? oidc.ClientSecretPost : oidc.ClientSecretBasic)(secret)(server, ...request);
  };
}

/** Asked each time, so that starting needs no provider, and nobody is sent to one that is down. */
function discover({ issuer, clientId, clientSecret }: SsoSettings): Promise<oidc.Configuration> {
  const url = new URL(issuer);
  // The settings allow plain HTTP on loopback only.
  const plain = url.protocol === 'http:' ? [oidc.allowInsecureRequests] : [];
  return oidc.discovery(url, clientId, undefined, clientAuthentication(clientSecret), {
    timeout: TIMEOUT_SECONDS,
    execute: [...plain, oidc.enableNonRepudiationChecks],
  });
}

export async function authorizationUrl(
  sso: SsoSettings,
  { state, verifier, nonce }: Secrets & { readonly nonce: string },
  afresh: boolean,
): Promise<string> {
  return oidc.buildAuthorizationUrl(await discover(sso), {
    redirect_uri: callbackOf(sso),
    scope: sso.scopes,
    state,
    nonce,
    code_challenge: await oidc.calculatePKCECodeChallenge(verifier),
    code_challenge_method: 'S256',
    ...(afresh && { prompt: 'login', max_age: '0' }),
  }).href;
}

/** By the provider's own clock to within rounding, and by ours too, because some providers backdate `iat`. */
function signedInSince({ auth_time: at, iat }: oidc.IDToken, since: Date): boolean {
  const elapsed = (Date.now() - since.getTime()) / 1000;
  return at !== undefined && iat - at <= elapsed + 1 && at >= since.getTime() / 1000 - 30;
}

/** Trades the code in `query` for who has signed in. */
export async function identify(
  sso: SsoSettings,
  attempt: Attempt & Secrets,
  query: string,
): Promise<Identity> {
  const provider = await discover(sso);
  const tokens = await oidc.authorizationCodeGrant(provider, new URL(`${callbackOf(sso)}?${query}`), {
    pkceCodeVerifier: attempt.verifier,
    expectedState: attempt.state,
    expectedNonce: attempt.nonce,
  });
  // Expecting a nonce makes the library insist on an ID token.
  const idToken = tokens.claims() as oidc.IDToken;
  const isFresh = signedInSince(idToken, attempt.startedAt);
  const isComplete = claimAt(idToken, sso.roleClaim) !== undefined && idToken.name !== undefined;
  const userInfo =
    isComplete || !provider.serverMetadata().userinfo_endpoint
      ? undefined
      : await oidc.fetchUserInfo(provider, tokens.access_token, idToken.sub);
  const claims = { ...userInfo, ...idToken };
  const username = textOf(claims.preferred_username, claims.email, claims.sub) ?? 'user';
  return {
    issuer: idToken.iss,
    subject: idToken.sub,
    name: textOf(claims.name) ?? username,
    username,
    role: roleFor(claimAt(idToken, sso.roleClaim) ?? claimAt(userInfo, sso.roleClaim), sso.roles),
    isFresh,
  };
}
