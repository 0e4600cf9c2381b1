import './versions.css';
import { LIFECYCLE } from '@benchform/form-engine';
import { Text, Title } from '@mantine/core';
import { lazy, type ReactNode, Suspense } from 'react';
import { BulkUpgradeDialog } from '../../bench/upgrade/bulk-upgrade-dialog';
import { formatInstant } from '../../platform/locale';
import { useMay } from '../../platform/session/session';
import { Missing, Waiting } from '../../platform/widgets/states';
import { useVersion, type Version } from '../../worksheet/version/version';
import { type Template, templateRoute } from '../templates/template';
import { CompareDialog } from './compare-dialog';
import { FieldsTable } from './fields-table';
import type { OpenDialog } from './open-dialog';
import { VersionActions } from './version-actions';

const FieldDialog = lazy(() => import('../field-dialog/field-dialog'));
const TestDialog = lazy(() => import('./test-dialog'));

export function VersionCard({
  template,
  versionId,
}: {
  readonly template: Template;
  readonly versionId: string;
}): ReactNode {
  const query = useVersion(versionId);
  const version = query.data;
  if (version === undefined) return <Waiting query={query} />;
  return version ? <Card template={template} version={version} /> : <Missing what="version" />;
}

function Card({ template, version }: { readonly template: Template; readonly version: Version }): ReactNode {
  const { field, addTo, dialog } = templateRoute.useSearch();
  const navigate = templateRoute.useNavigate();
  const open = (opened: OpenDialog): void =>
    void navigate({
      search: { version: String(version.number), ...opened },
      replace: true,
      resetScroll: false,
    });
  const mayDesign = useMay('DESIGNER');
  const { number, status, publishedAt, publishedBy } = version;
  const published = publishedAt && `Published by ${publishedBy?.label ?? ''}, ${formatInstant(publishedAt)}.`;
  const meaning = {
    DRAFT: 'A draft. Publish it so that forms can be started.',
    PUBLISHED: published,
    ARCHIVED: 'Archived. No new form can start on it.',
  };

  return (
    <>
      <header className="version-header">
        <div>
          <Title order={2}>Version {number}</Title>
          <Text size="sm" c="dimmed">
            {meaning[status]}
          </Text>
        </div>
        <VersionActions template={template} version={version} open={open} />
      </header>
      <FieldsTable
        version={version}
        isEditable={mayDesign && LIFECYCLE[status].includes('edit')}
        open={open}
      />
      <Suspense>
        {mayDesign && (field ?? addTo) && (
          <FieldDialog
            key={field ?? addTo}
            version={version}
            fieldId={field}
            tableId={addTo === 'form' ? undefined : addTo}
            onClose={() => open({})}
          />
        )}
        {dialog === 'test' && <TestDialog version={version} name={template.name} onClose={() => open({})} />}
      </Suspense>
      {dialog === 'compare' && (
        <CompareDialog template={template} version={version} onClose={() => open({})} />
      )}
      {dialog === 'upgrade' && mayDesign && <BulkUpgradeDialog version={version} onClose={() => open({})} />}
    </>
  );
}
