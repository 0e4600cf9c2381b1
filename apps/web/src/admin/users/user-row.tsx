import { Menu } from '@mantine/core';
import { Link } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { useAction } from '../../platform/api/use-action';
import { sentenceCase } from '../../platform/locale';
import { type Role, useUser } from '../../platform/session/session';
import { ask } from '../../platform/widgets/dialogs';
import { ActionMenu } from '../../platform/widgets/page-header';
import { StatusBadge } from '../../platform/widgets/status-badge';
import { showOnce } from '../show-once';
import { RoleSelect } from './role-select';

export const USER_PARTS = graphql(`
  fragment UserParts on User {
    id
    name
    username
    role
    status
    singleSignOn
  }
`);

const SET_ROLE = graphql(`
  mutation SetRole($id: ID!, $role: Role!) {
    setUserRole(id: $id, role: $role) {
      id
    }
  }
`);
const RESET = graphql(`
  mutation Reset($id: ID!) {
    resetUser(id: $id) {
      path
    }
  }
`);
const DEACTIVATE = graphql(`
  mutation Deactivate($id: ID!) {
    deactivateUser(id: $id) {
      id
    }
  }
`);
const REACTIVATE = graphql(`
  mutation Reactivate($id: ID!) {
    reactivateUser(id: $id) {
      id
    }
  }
`);

type User = ResultOf<typeof USER_PARTS>;

export function showLink(name: string, path: string): void {
  const text =
    'Hand this link over yourself; no mail is sent. It sets their password, works once and lasts three days.';
  showOnce({ title: `Link for ${name}`, text, label: 'One-time link', value: location.origin + path });
}

export function UserRow({
  user: { id, name, username, role, status, singleSignOn },
}: {
  readonly user: User;
}): ReactNode {
  const isMe = useUser().id === id;
  const setRole = useAction((next: Role) => send(SET_ROLE, { id, role: next }));
  const reactivate = useAction(() => send(REACTIVATE, { id }));
  const reset = (): void =>
    ask({
      title: `Reset the password of ${name}?`,
      text: 'Their password and any earlier link stop working, and they are signed out. You get a new link to hand over.',
      submitLabel: 'Reset password',
      act: async () => showLink(name, (await send(RESET, { id })).resetUser.path),
    });
  const deactivate = (): void =>
    ask({
      title: `Deactivate ${name}?`,
      text: 'They are signed out and cannot sign in. History keeps their name, and you can reactivate them.',
      submitLabel: 'Deactivate',
      danger: true,
      act: () => send(DEACTIVATE, { id }),
    });

  return (
    <tr>
      <td>
        {name} {isMe && <span className="dimmed">(you)</span>}
      </td>
      <td className="dimmed" width="32%">
        {username}
        {singleSignOn && <div>Single sign-on, which sets the role</div>}
      </td>
      <td className="narrow">
        {isMe || singleSignOn ? (
          sentenceCase(role)
        ) : (
          <RoleSelect
            aria-label={`Role of ${name}`}
            w={150}

            value={setRole.isPending ? setRole.variables : role}
            onChange={({ target }) => setRole.mutate(target.value as Role)}
          />
        )}
      </td>
      <td className="narrow">
        <StatusBadge status={status} />
      </td>
      <td className="narrow">
        {!isMe && (
          <ActionMenu quiet label={`Actions for ${name}`}>
            <Menu.Item renderRoot={(props) => <Link {...props} to="/forms" search={{ refersTo: id }} />}>
              Forms that name them
            </Menu.Item>
            <Menu.Item renderRoot={(props) => <Link {...props} to="/admin/audit" search={{ subject: id }} />}>
              Sign-ins and changes
            </Menu.Item>
            {status === 'DEACTIVATED' ? (
              <Menu.Item onClick={() => reactivate.mutate()}>Reactivate</Menu.Item>
            ) : (
              <>
                {!singleSignOn && <Menu.Item onClick={reset}>Reset password</Menu.Item>}
                <Menu.Item color="red" onClick={deactivate}>
                  Deactivate
                </Menu.Item>
              </>
            )}
          </ActionMenu>
        )}
      </td>
    </tr>
  );
}
