import { NativeSelect, type NativeSelectProps } from '@mantine/core';
import type { ReactNode } from 'react';
import type { Role } from '../account/session';
import { sentenceCase } from '../shell/locale';

const ROLES: readonly Role[] = ['READER', 'TECHNICIAN', 'REVIEWER', 'DESIGNER', 'ADMIN'];

export const ROLE_HELP =
  'A reader only looks. Technicians and reviewers fill in forms, designers also keep templates, and admins also keep users.';

export function RoleSelect(props: NativeSelectProps): ReactNode {
  return (
    <NativeSelect
      name="role"
      data={ROLES.map((value) => ({ value, label: sentenceCase(value) }))}
      {...props}
    />
  );
}
