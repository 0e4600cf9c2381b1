import './forms.css';
import { Badge, Button, Group, NativeSelect, Select, TextInput } from '@mantine/core';
import { keepPreviousData, useQuery } from '@tanstack/react-query';
import { getRouteApi, Link } from '@tanstack/react-router';
import { ClipboardList, Plus } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { useMay, useUser } from '../account/session';
import { graphql, send, type VariablesOf } from '../api/graphql';
import { usePages } from '../api/use-pages';
import { formsWithUnsavedWork } from '../autosave/unsaved-work';
import { counted, formatInstant } from '../shell/locale';
import { PageHeader, SearchBox } from '../shell/page-header';
import { Empty, NothingFound, Paged } from '../shell/states';
import { StatusBadge } from '../shell/status-badge';
import { askToStartForm } from './start-form';

const FORMS = graphql(`
  query Forms($filter: FormFilter, $after: String) {
    forms(filter: $filter, orderBy: { direction: DESC }, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        name
        status
        archived
        updatedAt
        createdBy {
          name
        }
        version {
          number
          template {
            name
          }
        }
      }
    }
  }
`);
const TEMPLATES = graphql(`
  query TemplateChoices($search: String, $chosen: ID!) {
    formTemplates(search: $search, first: 200) {
      nodes {
        id
        name
      }
    }
    formTemplate(id: $chosen) {
      id
      name
    }
  }
`);

const route = getRouteApi('/app/forms');

type Filters = Partial<Record<'search' | 'template' | 'status' | 'from' | 'to', string>>;

const STATUSES = [
  { value: '', label: 'Any status' },
  { value: 'draft', label: 'Draft' },
  { value: 'submitted', label: 'Submitted' },
  { value: 'archived', label: 'Archived' },
];

/** Days are this device's, and both ends count. */
function toFilter({ search, template, status, from, to }: Filters): VariablesOf<typeof FORMS>['filter'] {
  const instant = (day: string | undefined, time: string, shift: number): string | undefined => {
    const at = Date.parse(`${day ?? ''}T${time}`);
    return Number.isNaN(at) ? undefined : new Date(at + shift).toISOString();
  };
  return {
    search,
    templateId: template,
    status: status === 'draft' ? 'DRAFT' : status === 'submitted' ? 'SUBMITTED' : undefined,
    archived: status === 'archived',
    updatedAfter: instant(from, '00:00', -1),
    updatedBefore: instant(to, '23:59:59.999', 1),
  };
}

export function FormsPage(): ReactNode {
  const filters = route.useSearch();
  const navigate = route.useNavigate();
  const setFilter = (change: Filters): void =>
    void navigate({ search: (others) => ({ ...others, ...change }), replace: true });
  const pages = usePages(
    ['forms', filters],
    async (after) => (await send(FORMS, { filter: toFilter(filters), after })).forms,
  );
  const unsaved = formsWithUnsavedWork(useUser().id);
  const isFiltered = Object.values(filters).some(Boolean);
  const mayStart = useMay('TECHNICIAN');
  const day = (name: 'from' | 'to', label: string): ReactNode => (
    <TextInput
      type="date"
      aria-label={`Changed ${label.toLowerCase()}`}
      leftSection={<span className="unit-label">{label}</span>}
      leftSectionWidth={label.length * 7 + 22}
      min="1900-01-01"
      max="9999-12-31"
      defaultValue={filters[name]}
      onChange={({ target }) => target.validity.valid && setFilter({ [name]: target.value })}
    />
  );

  return (
    <>
      <PageHeader title="Forms">
        {mayStart && (
          <Button leftSection={<Plus size={16} />} onClick={askToStartForm}>
            Start form
          </Button>
        )}
      </PageHeader>
      <Group gap="xs" mb="md" role="search">
        <SearchBox label="Search forms" value={filters.search} onSearch={(search) => setFilter({ search })} />
        <TemplateFilter chosen={filters.template} onChoose={(template) => setFilter({ template })} />
        <NativeSelect
          aria-label="Status"
          data={STATUSES}
          value={filters.status ?? ''}
          onChange={({ target }) => setFilter({ status: target.value })}
        />
        {day('from', 'From')}
        {day('to', 'To')}
        <span className="dimmed list-count">{pages.items && counted(pages.total, 'form')}</span>
      </Group>
      <div className="card">
        <Paged
          pages={pages}
          empty={
            isFiltered ? (
              <NothingFound />
            ) : (
              <Empty
                icon={ClipboardList}
                title="No forms yet"
                text="A form is one filled-in copy of a published template."
              />
            )
          }
        >
          {(forms) => (
            <table className="list">
              <thead>
                <tr>
                  <th>Name</th>
                  <th>Template</th>
                  <th>Status</th>
                  <th>Started by</th>
                  <th>Last changed</th>
                </tr>
              </thead>
              <tbody>
                {forms.map(({ id, name, version, status, archived, createdBy, updatedAt }) => (
                  <tr key={id}>
                    <td>
                      <Link to="/forms/$formId" params={{ formId: id }} className="row-link">
                        {name}
                      </Link>
                      {unsaved.has(id) && (
                        <Badge variant="light" color="red" ml="xs">
                          Unsaved work on this device
                        </Badge>
                      )}
                    </td>
                    <td>
                      {version.template.name} <span className="dimmed">v{version.number}</span>
                    </td>
                    <td className="narrow">
                      <StatusBadge status={archived ? 'ARCHIVED' : status} />
                    </td>
                    <td className="dimmed">{createdBy.name}</td>
                    <td className="dimmed narrow">{formatInstant(updatedAt)}</td>
                  </tr>
                ))}
              </tbody>
            </table>
          )}
        </Paged>
      </div>
    </>
  );
}

function TemplateFilter({
  chosen = '',
  onChoose,
}: {
  readonly chosen?: string;
  readonly onChoose: (id: string) => void;
}): ReactNode {
  const [search, setSearch] = useState('');
  const { data } = useQuery({
    queryKey: ['template-choices', search, chosen],
    queryFn: () => send(TEMPLATES, { search, chosen }),
    placeholderData: keepPreviousData,
  });
  const templates = [
    ...(data?.formTemplates.nodes ?? []),
    ...(data?.formTemplate ? [data.formTemplate] : []),
  ];
  return (
    <Select
      aria-label="Template"
      placeholder="Any template"
      data={[...new Map(templates.map(({ id, name }) => [id, { value: id, label: name }])).values()]}
      value={chosen || null}
      onChange={(id) => onChoose(id ?? '')}
      onSearchChange={(text) => setSearch(text === data?.formTemplate?.name ? '' : text)}
      clearButtonProps={{ 'aria-label': 'Any template' }}
      searchable
      clearable
    />
  );
}
