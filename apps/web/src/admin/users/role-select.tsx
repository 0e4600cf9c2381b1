import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import { sentenceCase } from '../../platform/locale';
import type { Role } from '../../platform/session/session';

const ROLES: readonly Role[] = ['READER', 'TECHNICIAN', 'REVIEWER', 'DESIGNER', 'ADMIN'];

export const ROLE_HELP =
  'A reader only looks, and a technician fills in forms. Beyond that, a reviewer approves them, a designer keeps templates, and an admin may do everything.';

export function RoleSelect(props: NativeSelectProps): ReactNode {
  return (
    <NativeSelect
      name="role"
      data={ROLES.map((value) => ({ value, label: sentenceCase(value) }))}
      {...props}
    />
  );
}
