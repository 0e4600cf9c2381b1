import './data.css';
import { catalogOf, compileVersion } from '@benchform/form-engine';
import { Button, Group } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { Braces, Table2 } from 'lucide-react';
import { type ReactNode, useMemo } from 'react';
import { graphql, type ResultOf, send } from '../platform/api/graphql';
import { FilterPill, SelectFilter, TickFilter, useSetFilters } from '../platform/widgets/filters';
import { PageHeader } from '../platform/widgets/page-header';
import { Empty, Missing, Waiting } from '../platform/widgets/states';
import { toFields, VERSION_FIELDS } from '../worksheet/version/fields';
import { Conditions } from './conditions';
import { conditionsOf, dataRoute, type DataView, entriesOf, oncePerField, toValueFilter } from './data-view';
import { ExportMenu } from './export-menu';
import { FormsGrid, RowsGrid } from './grids';
import { TemplateTabs } from './template-tabs';
import { Trend } from './trend';

const TEMPLATE = graphql(
  `
    query TemplateData($id: ID!) {
      formTemplate(id: $id) {
        id
        name
        versions {
          id
          number
          status
          ...VersionFields
        }
      }
    }
  `,
  [VERSION_FIELDS],
);

type Template = NonNullable<ResultOf<typeof TEMPLATE>['formTemplate']>;

const STATUSES = [
  { value: '', label: 'Any status' },
  { value: 'draft', label: 'Draft' },
  { value: 'submitted', label: 'Submitted' },
];

export function DataPage(): ReactNode {
  const { templateId: id } = dataRoute.useParams();
  const query = useQuery({
    queryKey: ['template data', id],
    queryFn: () => send(TEMPLATE, { id }),
  });
  const { data } = query;
  if (!data) return <Waiting query={query} />;
  return data.formTemplate ? <Data template={data.formTemplate} /> : <Missing what="template" />;
}

function Data({ template }: { readonly template: Template }): ReactNode {
  const view = dataRoute.useSearch();
  const change = useSetFilters<DataView>();

  const versions = useMemo(
    () =>
      template.versions
        .filter(({ status }) => status !== 'DRAFT')
        .map(({ id, number, fields }) => ({ id, number, level: compileVersion(toFields(fields)).top })),
    [template],
  );
  const versionId = versions.find(({ number }) => String(number) === view.version)?.id;
  const entries = useMemo(() => entriesOf(catalogOf(versions, versionId)), [versions, versionId]);
  const tables = entries.filter(({ series }) => series.columns);
  const table = tables.find(({ path }) => path === view.table);
  const sorted = table ? undefined : entries.find(({ path }) => path === view.sort);
  const conditions = conditionsOf(view);
  if (!conditions) return <Missing what="page" />;

  const status = ({ draft: 'DRAFT', submitted: 'SUBMITTED' } as const)[view.status as 'draft'];
  const filter = {
    templateId: template.id,
    versionId,
    status,
    flagged: view.flagged ? true : undefined,
    where: toValueFilter(conditions),
  };
  const columns = entries.filter((entry) => entry.table === (table?.path ?? ''));
  const select = (
    label: string,
    name: keyof DataView,
    value: string | undefined,
    data: typeof STATUSES,
  ): ReactNode => (
    <SelectFilter label={label} data={data} value={value} onChange={(chosen) => change({ [name]: chosen })} />
  );

  return (
    <>
      <PageHeader title={template.name}>
        {versions.length > 0 && (
          <>
            <Button
              component="a"
              href={`/explorer/?template=${template.id}`}
              variant="default"
              leftSection={<Braces size={16} />}
            >
              Typed API
            </Button>
            <ExportMenu filter={filter} entries={entries} />
          </>
        )}
      </PageHeader>
      <TemplateTabs templateId={template.id} />
      {versions.length === 0 ? (
        <div className="card">
          <Empty
            icon={Table2}
            title="No data yet"
            text="Publish a version. The values of its forms then appear here."
          />
        </div>
      ) : (
        <>
          <Group gap="xs" mb="md" role="search">
            {tables.length > 0 &&
              select('Show', 'table', table?.path, [
                { value: '', label: 'One line for each form' },
                ...tables.map(({ path, fullLabel }) => ({ value: path, label: `Rows of ${fullLabel}` })),
              ])}
            {select('Version', 'version', versionId && view.version, [
              { value: '', label: 'All versions' },
              ...versions.map(({ number }) => ({ value: String(number), label: `Version ${number}` })),
            ])}
            {select('Status', 'status', view.status, STATUSES)}
            <TickFilter label="Flagged" value={view.flagged} onChange={(flagged) => change({ flagged })} />
            <Conditions
              entries={oncePerField(entries)}
              conditions={conditions}
              onChange={(next) => change({ where: next.length > 0 ? JSON.stringify(next) : '' })}
            />
            {sorted && (
              <FilterPill
                onRemove={() => change({ sort: '', falling: '' })}
              >{`Sorted by ${sorted.label}`}</FilterPill>
            )}
          </Group>
          <Trend
            entries={oncePerField(entries)}
            filter={filter}
            conditions={conditions}
            chosen={view.trend}
            onChoose={(trend) => change({ trend })}
          />
          {table ? (
            <RowsGrid
              key={table.path}
              filter={filter}
              columns={columns}
              table={table.path}
              where={toValueFilter(conditions, table.path)}
            />
          ) : (
            <FormsGrid
              filter={filter}
              columns={columns}
              sorting={{
                path: sorted?.path,
                isFalling: Boolean(view.falling),
                onSort: (sort, isFalling) => change({ sort, falling: isFalling ? 'yes' : '' }),
              }}
            />
          )}
        </>
      )}
    </>
  );
}
