import { Button, Group, NativeSelect, Stack } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { Dialog } from '../../platform/widgets/dialogs';
import type { Version } from '../../worksheet/version/version';
import { VersionDiff } from '../../worksheet/version/version-diff';
import { type Template, versionBefore } from '../templates/template';
import { VersionImpact } from './version-impact';

export function CompareDialog({
  template,
  version,
  onClose,
}: {
  readonly template: Template;
  readonly version: Version;
  readonly onClose: () => void;
}): ReactNode {
  const others = template.versions.filter(({ id }) => id !== version.id);
  const [otherId, setOtherId] = useState(versionBefore(template, version)?.id);
  const other = others.find(({ id }) => id === otherId) ?? others[0];
  if (!other) return null;
  const [from, to] = other.number < version.number ? [other, version] : [version, other];
  return (
    <Dialog title={`Compare version ${version.number}`} size={760} onClose={onClose}>
      <Stack>
        <NativeSelect
          label="With"
          maw={240}
          data={others.map(({ id, number }) => ({ value: id, label: `Version ${number}` }))}
          value={other.id}
          onChange={({ target }) => setOtherId(target.value)}
        />
        <VersionDiff from={from} to={to} />
        {version.status === 'DRAFT' && <VersionImpact version={version} />}
        <Group justify="flex-end">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
