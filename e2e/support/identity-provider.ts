import { generateKeyPairSync } from 'node:crypto';
import { once } from 'node:events';
import { createServer } from 'node:http';
import { text } from 'node:stream/consumers';
import Provider from 'oidc-provider';

export const CLIENT_SECRET = 'a client secret: 100% & more';

const LOGIN_PAGE = `<!doctype html><link rel="icon" href="data:,"><title>Lab login</title>
<form method="post"><label>Account <input name="account" autofocus></label></form>`;

/** A real OpenID provider. It is on `localhost`, which is another site than the service's 127.0.0.1. */
export async function identityProvider(publicUrl: string) {
  const accounts = new Map<string, object>();
  const state = { isDown: false };
  const server = createServer();
  await once(server.listen(0, '127.0.0.1'), 'listening');
  const issuer = `http://localhost:${(server.address() as any).port}`;
  const { privateKey } = generateKeyPairSync('rsa', { modulusLength: 2048 });
  const provider = new Provider(issuer, {
    clients: [
      {
        client_id: 'benchform',
        client_secret: CLIENT_SECRET,
        redirect_uris: [`${publicUrl}/auth/sso/callback`],
        require_auth_time: true,
      },
    ],
    jwks: { keys: [privateKey.export({ format: 'jwk' })] },
    cookies: { keys: ['for tests'] },
    pkce: { required: () => true },
    expiresWithSession: () => false,
    features: { devInteractions: { enabled: false } },
    claims: { profile: ['name', 'preferred_username'], email: ['email'], roles: ['realm_access'] },
    ttl: { AccessToken: 600, Grant: 600, IdToken: 600, Interaction: 600, Session: 3_600 },
    findAccount: (_, sub) => ({ accountId: sub, claims: () => ({ sub, ...accounts.get(sub) }) }),
    async loadExistingGrant({ oidc }) {
      const grant = new provider.Grant({ clientId: 'benchform', accountId: oidc.session.accountId });
      grant.addOIDCScope(oidc.params.scope);
      await grant.save();
      return grant;
    },
  });
  const answer = provider.callback();
  server.on('request', async (request, response) => {
    if (state.isDown) return request.socket.destroy();
    if (!request.url.startsWith('/interaction/')) return answer(request, response);
    if (request.method === 'GET') return response.setHeader('content-type', 'text/html').end(LOGIN_PAGE);
    const sent = new URLSearchParams(await text(request));
    const ts = Math.floor(Date.now() / 1000) - Number(sent.get('secondsAgo'));
    const accountId = sent.get('account');
    await provider.interactionFinished(
      request,
      response,
      accounts.has(accountId) ? { login: { accountId, ts } } : { error: 'access_denied' },
    );
  });

  return {
    issuer,
    state,
    setAccount: (sub: string, roles: string[], claims = {}) =>
      void accounts.set(sub, { name: sub, preferred_username: sub, realm_access: { roles }, ...claims }),
    settings: {
      BENCHFORM_PUBLIC_URL: publicUrl,
      BENCHFORM_OIDC_ISSUER: issuer,
      BENCHFORM_OIDC_CLIENT_ID: 'benchform',
      BENCHFORM_OIDC_CLIENT_SECRET: CLIENT_SECRET,
      BENCHFORM_OIDC_SCOPES: 'openid profile email roles',
      BENCHFORM_OIDC_ROLE_CLAIM: 'realm_access.roles',
      BENCHFORM_OIDC_ROLES: 'staff=TECHNICIAN; qa=REVIEWER; it=ADMIN',
      BENCHFORM_OIDC_NAME: 'Lab login',
    },
    close: () => (server.closeAllConnections(), server.close()),
  };
}
