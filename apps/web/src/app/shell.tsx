import { Button, Menu, useMantineColorScheme } from '@mantine/core';
import { Link, Navigate, Outlet, useLocation } from '@tanstack/react-router';
import { Check, ChevronDown, KeyRound, LogOut } from 'lucide-react';
import type { ReactNode } from 'react';
import { SignInAgain, SignInPage } from '../admin/account/sign-in';
import { notifyFailure } from '../platform/api/use-action';
import { sentenceCase } from '../platform/locale';
import { signOut, useMay, useSession, type User } from '../platform/session/session';
import logo from '../platform/theme/logo.svg';
import { Waiting } from '../platform/widgets/states';

/** Signing in happens at whatever address was asked for, so a link still leads where it should. */
export function Shell(): ReactNode {
  const query = useSession();
  const session = query.data;
  if (!session)
    return (
      <main>
        <Waiting query={query} />
      </main>
    );
  const { user } = session;
  if (!user) return <SignInPage needsSetup={session.needsSetup} sso={session.sso} />;

  return (
    <>
      <header className="top-bar screen-only">
        <Link to="/" className="brand">
          <img src={logo} alt="" width={26} height={26} />
          Benchform
        </Link>
        <nav aria-label="Main">
          <Link to="/forms">Forms</Link>
          {user.actsAs.includes('REVIEWER') && <Link to="/reviews">Reviews</Link>}
          <Link to="/notes">Notes</Link>
          <Link to="/lab-objects">Lab objects</Link>
          <Link to="/templates">Templates</Link>
          {user.role === 'ADMIN' && <AdminMenu />}
        </nav>
        <UserMenu user={user} />
      </header>
      <main className="page">
        <Outlet />
      </main>
      {session.expired && <SignInAgain user={user} sso={session.sso} />}
    </>
  );
}

export function Home(): ReactNode {
  return <Navigate to={useMay('DESIGNER') ? '/templates' : '/forms'} replace />;
}

const ADMIN_PAGES = [
  ['/admin/users', 'Users'],
  ['/admin/tokens', 'API tokens'],
  ['/admin/webhooks', 'Webhooks'],
  ['/admin/audit', 'Audit log'],
] as const;

function AdminMenu(): ReactNode {
  const isActive = useLocation({ select: ({ pathname }) => pathname.startsWith('/admin/') });
  return (
    <Menu width={180} position="bottom-start">
      <Menu.Target>
        <button type="button" data-status={isActive ? 'active' : undefined}>
          Admin
          <ChevronDown size={15} />
        </button>
      </Menu.Target>
      <Menu.Dropdown>
        {ADMIN_PAGES.map(([path, name]) => (
          <Menu.Item key={path} component={Link} to={path}>
            {name}
          </Menu.Item>
        ))}
      </Menu.Dropdown>
    </Menu>
  );
}

const SCHEMES = [
  ['auto', 'As the device'],
  ['light', 'Light'],
  ['dark', 'Dark'],
] as const;

function UserMenu({ user }: { readonly user: User }): ReactNode {
  const { colorScheme, setColorScheme } = useMantineColorScheme({ keepTransitions: true });
  return (
    <Menu width={220}>
      <Menu.Target>
        <Button variant="subtle" color="gray" maw={200} rightSection={<ChevronDown size={15} />}>
          {user.name}
        </Button>
      </Menu.Target>
      <Menu.Dropdown>
        <Menu.Label>
          {sentenceCase(user.role)}, signed in as {user.username}
        </Menu.Label>
        <Menu.Divider />
        <Menu.Label>Appearance</Menu.Label>
        {SCHEMES.map(([scheme, name]) => (
          <Menu.Item
            key={scheme}
            leftSection={<Check size={15} opacity={scheme === colorScheme ? 1 : 0} />}
            onClick={() => setColorScheme(scheme)}
          >
            {name}
          </Menu.Item>
        ))}
        <Menu.Divider />
        {!user.singleSignOn && (
          <Menu.Item component={Link} to="/account" leftSection={<KeyRound size={15} />}>
            Change password
          </Menu.Item>
        )}
        <Menu.Item leftSection={<LogOut size={15} />} onClick={() => void signOut().catch(notifyFailure)}>
          Sign out
        </Menu.Item>
      </Menu.Dropdown>
    </Menu>
  );
}
