import { Button, NativeSelect, TextInput } from '@mantine/core';
import { KeyRound, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { counted, formatInstant, sentenceCase } from '../../platform/locale';
import type { Role } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { ListCard } from '../../platform/widgets/list-card';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty } from '../../platform/widgets/states';
import { StatusBadge } from '../../platform/widgets/status-badge';
import { showOnce } from '../show-once';
import { ROLE_HELP, RoleSelect } from './role-select';

const TOKENS = graphql(`
  query Tokens($after: String) {
    apiTokens(first: 100, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        role
        createdAt
        createdBy {
          label
        }
        revokedAt
        expiresAt
      }
    }
  }
`);
const CREATE = graphql(`
  mutation CreateToken($input: CreateApiTokenInput!) {
    createApiToken(input: $input) {
      secret
    }
  }
`);
const REVOKE = graphql(`
  mutation RevokeToken($id: ID!) {
    revokeApiToken(id: $id)
  }
`);

const LIFETIMES = [
  { value: '', label: 'Never' },
  ...[1, 7, 30, 90, 365].map((days) => ({ value: String(days), label: `In ${counted(days, 'day')}` })),
];
const DAY_MS = 24 * 60 * 60 * 1000;

const hasPassed = (instant: string | null): boolean => instant !== null && Date.parse(instant) <= Date.now();

function create(): void {
  ask({
    title: 'Create an API token',
    submitLabel: 'Create token',
    inputs: (
      <>
        <TextInput
          name="name"
          label="Name"
          description="The program that will use it. Shown in the history of forms."
          required
          data-autofocus
        />
        <RoleSelect label="Role" defaultValue="READER" description={ROLE_HELP} />
        <NativeSelect name="days" label="Expires" data={LIFETIMES} />
      </>
    ),
    act: async (sent) => {
      const expiresAt = sent('days')
        ? new Date(Date.now() + Number(sent('days')) * DAY_MS).toISOString()
        : null;
      const { createApiToken } = await send(CREATE, {
        input: { name: sent('name'), role: sent('role') as Role, expiresAt },
      });
      const text = 'Send it in the header "Authorization: Bearer …".';
      showOnce({ title: `Token for ${sent('name')}`, text, label: 'Token', value: createApiToken.secret });
    },
  });
}

function revoke(id: string, name: string): void {
  const text = 'Whatever uses it stops working at once. This cannot be undone.';
  ask({
    title: `Revoke ${name}?`,
    text,
    submitLabel: 'Revoke token',
    danger: true,
    act: () => send(REVOKE, { id }),
  });
}

export function TokensPage(): ReactNode {
  const pages = usePages(['tokens'], async (after) => (await send(TOKENS, { after })).apiTokens);
  return (
    <>
      <PageHeader title="API tokens">
        <Button component="a" href="/explorer/" variant="default">
          Open the explorer
        </Button>
        <Button leftSection={<Plus size={16} />} disabled={!pages.items} onClick={create}>
          New token
        </Button>
      </PageHeader>
      <ListCard
        pages={pages}
        columns={['Name', 'Role', 'Created', 'Expires', 'Status']}
        hasActions
        empty={
          <Empty
            icon={KeyRound}
            title="No tokens yet"
            text="A token lets a program read or fill in forms over GraphQL."
          />
        }
      >
        {({ id, name, role, createdAt, createdBy, revokedAt, expiresAt }) => (
          <tr key={id}>
            <td>{name}</td>
            <td>{sentenceCase(role)}</td>
            <td className="dimmed">
              {formatInstant(createdAt)} by {createdBy.label}
            </td>
            <td className="dimmed">{expiresAt ? formatInstant(expiresAt) : 'Never'}</td>
            <td className="narrow">
              <StatusBadge status={revokedAt ? 'REVOKED' : hasPassed(expiresAt) ? 'EXPIRED' : 'ACTIVE'} />
            </td>
            <td className="narrow">
              {!revokedAt && (
                <Button
                  variant="default"
                  size="xs"
                  aria-label={`Revoke ${name}`}
                  onClick={() => revoke(id, name)}
                >
                  Revoke
                </Button>
              )}
            </td>
          </tr>
        )}
      </ListCard>
    </>
  );
}
