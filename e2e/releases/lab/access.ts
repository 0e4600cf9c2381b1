import { invite, PASSWORD } from '../../support/browser';
import { person } from '../../support/people';
import { graphql } from '../answers';

/** Users, tokens and a webhook. Nothing that is asked about expires, and the webhook is off. */
export async function setUpAccess(api) {
  const technician = await person(api, 'TECHNICIAN', 'Technician');
  const reviewer = await person(api, 'REVIEWER', 'Reviewer');
  const leaver = await invite(api, 'DESIGNER', 'Leaver');
  await api.query(`mutation { deactivateUser(id: "${leaver.id}") { id } }`);

  const { secret: token } = await api.createApiToken({ name: 'LIMS', role: 'ADMIN' });
  const reader = await api.createApiToken({ name: 'Dashboard', role: 'READER' });
  const revoked = await api.createApiToken({ name: 'Retired', role: 'READER' });
  await api.revokeApiToken({ id: revoked.id });

  const hook = { url: 'https://lims.invalid/hook', eventTypes: ['form.submitted'], enabled: false };
  const create = 'mutation($hook: CreateWebhookInput!) { createWebhook(input: $hook) { webhook { id } } }';
  const { webhook } = (await api.query(create, { hook })).createWebhook;

  const viewer = '{ viewer { name role } }';
  const reads = [
    {
      about: 'a password',
      path: '/auth/sign-in',
      body: { username: reviewer.username, password: PASSWORD },
      answer: { user: { id: reviewer.id, name: 'Reviewer', role: 'REVIEWER' } },
    },
    graphql('users', '{ users { nodes { name role status } } }', {
      users: {
        nodes: [
          { name: 'Technician', role: 'TECHNICIAN', status: 'ACTIVE' },
          { name: 'Reviewer', role: 'REVIEWER', status: 'ACTIVE' },
          { name: 'Leaver', role: 'DESIGNER', status: 'DEACTIVATED' },
        ],
      },
    }),
    graphql('a token', viewer, { viewer: { name: 'Dashboard', role: 'READER' } }, { token: reader.secret }),
    {
      about: 'a revoked token',
      path: '/graphql',
      body: { query: viewer },
      token: revoked.secret,
      answer: { errors: [{ extensions: { code: 'UNAUTHENTICATED' } }] },
    },
    graphql('a webhook', `{ webhook(id: "${webhook.id}") { url eventTypes enabled pendingCount } }`, {
      webhook: { ...hook, pendingCount: 0 },
    }),
    graphql(
      'the audit log',
      `{ auditEntries(filter: { subjectId: "${revoked.id}" }) { nodes { action subjectName } } }`,
      {
        auditEntries: {
          nodes: ['token.revoked', 'token.created'].map((action) => ({ action, subjectName: 'Retired' })),
        },
      },
    ),
  ];
  return { technician, reviewer, token, reads };
}
