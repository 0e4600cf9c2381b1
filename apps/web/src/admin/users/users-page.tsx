import { Button, TextInput } from '@mantine/core';
import { Plus, Users } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import type { Role } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { ListCard } from '../../platform/widgets/list-card';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty } from '../../platform/widgets/states';
import { ROLE_HELP, RoleSelect } from './role-select';
import { showLink, USER_PARTS, UserRow } from './user-row';

const USERS = graphql(
  `
    query Users($after: String) {
      users(first: 100, after: $after) {
        totalCount
        pageInfo {
          hasNextPage
          endCursor
        }
        nodes {
          ...UserParts
        }
      }
    }
  `,
  [USER_PARTS],
);
const INVITE = graphql(`
  mutation Invite($input: InviteUserInput!) {
    inviteUser(input: $input) {
      path
    }
  }
`);

function invite(): void {
  ask({
    title: 'Invite a user',
    submitLabel: 'Create link',
    inputs: (
      <>
        <TextInput
          name="name"
          label="Name"
          description="Shown in the history of forms."
          required
          data-autofocus
        />
        <TextInput
          name="username"
          label="Username"
          description="What they sign in with, such as their email address."
          required
          autoComplete="off"
        />
        <RoleSelect label="Role" defaultValue="TECHNICIAN" description={ROLE_HELP} />
      </>
    ),
    act: async (sent) => {
      const input = { name: sent('name'), username: sent('username'), role: sent('role') as Role };
      showLink(input.name, (await send(INVITE, { input })).inviteUser.path);
    },
  });
}

export function UsersPage(): ReactNode {
  const pages = usePages(['users'], async (after) => (await send(USERS, { after })).users);
  return (
    <>
      <PageHeader title="Users">
        <Button leftSection={<Plus size={16} />} disabled={!pages.items} onClick={invite}>
          Invite user
        </Button>
      </PageHeader>
      <ListCard
        pages={pages}
        columns={['Name', 'Username', 'Role', 'Status']}
        hasActions
        empty={<Empty icon={Users} title="No users" text="Invite the people of your lab." />}
      >
        {(user) => <UserRow key={user.id} user={user} />}
      </ListCard>
    </>
  );
}
