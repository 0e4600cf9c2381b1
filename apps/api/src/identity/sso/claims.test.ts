import { expect, test } from 'vitest';
import { readRoleMap } from '../../platform/settings/role-map';
import { readSettings } from '../../platform/settings/settings';
import { claimAt, roleFor, textOf } from './claims';

test.for([
  [{ groups: ['a'] }, 'groups', ['a']],
  [{ realm_access: { roles: ['a'] } }, 'realm_access.roles', ['a']],
  [{ 'https://lab.example/roles': 'a' }, 'https://lab.example/roles', 'a'],
  [{ access: { 'bench.form': { roles: ['a'] } } }, 'access.bench.form.roles', ['a']],
  [{ groups: 'a' }, 'groups.length', undefined],
  [{}, 'constructor', undefined],
])('in %j, the claim %s is %j', ([claims, path, value]) => {
  expect(claimAt(claims, path)).toEqual(value);
});

test.for([
  ['staff', 'TECHNICIAN'],
  [['staff', 'CN=IT,DC=lab'], 'ADMIN'],
  [['design', 'staff', 'qa'], 'REVIEWER'],
  [[42], 'READER'],
  [['Staff', 'staff2', { staff: true }], undefined],
  [undefined, undefined],
])('the claim %j gives the role %s', ([claim, role]) => {
  const map = readRoleMap('42=READER;staff = TECHNICIAN; qa=REVIEWER;design=DESIGNER;CN=IT,DC=lab=ADMIN;');
  expect(roleFor(claim, map)).toBe(role);
});

test('a name is the first claim that holds text which can be stored', () => {
  expect(textOf(undefined, 7, ' \0 ', 'A\0da \ud800')).toBe('Ada');
});

const SSO = {
  BENCHFORM_PUBLIC_URL: 'https://benchform.test/',
  BENCHFORM_OIDC_ISSUER: 'https://login.test/realms/lab',
  BENCHFORM_OIDC_CLIENT_ID: 'benchform',
  BENCHFORM_OIDC_ROLES: 'it=ADMIN',
};

test('four settings turn single sign-on on', () => {
  expect(readSettings({}).sso).toBeUndefined();
  expect(readSettings(SSO).sso).toMatchObject({ publicUrl: 'https://benchform.test', roleClaim: 'groups' });
});

test.for([
  ['BENCHFORM_PUBLIC_URL', ''],
  ['BENCHFORM_PUBLIC_URL', 'https://lab.test/benchform'],
  ['BENCHFORM_OIDC_ISSUER', 'http://login.test'],
  ['BENCHFORM_OIDC_ISSUER', 'http://localhost.login.test'],
  ['BENCHFORM_OIDC_SCOPES', 'profile'],
  ['BENCHFORM_OIDC_ROLES', 'it=BOSS'],
  ['BENCHFORM_OIDC_ROLES', 'it=ADMIN,staff=READER'],
])('%s=%s is refused by name', ([name, value]) => {
  expect(() => readSettings({ ...SSO, [name]: value })).toThrow(name);
});
