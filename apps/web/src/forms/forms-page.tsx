import './forms.css';
import { Button, NativeSelect, TextInput } from '@mantine/core';
import { getRouteApi } from '@tanstack/react-router';
import { ClipboardList, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { useMay } from '../account/session';
import { nameOfTarget, targets } from '../references/targets';
import { useChangesOf } from '../renderer/observable';
import { FilterPill, Filters, TickFilter } from '../shell/list-parts';
import { PageHeader, SearchBox } from '../shell/page-header';
import { Empty, NothingFound } from '../shell/states';
import { TagFilter, tagFilterOf } from '../tags/tags';
import { TemplateFilter } from '../templates/template-filter';
import { type FormFilter, FormsTable, useForms } from './forms-table';
import { askForNewForm } from './start-form';

const route = getRouteApi('/app/forms');

type Chosen = Partial<
  Record<'search' | 'template' | 'status' | 'from' | 'to' | 'tag' | 'refersTo' | 'flagged', string>
>;

const STATUSES = [
  { value: '', label: 'Any status' },
  { value: 'draft', label: 'Draft' },
  { value: 'submitted', label: 'Submitted' },
  { value: 'archived', label: 'Archived' },
];

/** Days are this device's, and both ends count. */
function toFilter({ search, template, status, from, to, tag, refersTo, flagged }: Chosen): FormFilter {
  const instant = (day: string | undefined, time: string, shift: number): string | undefined => {
    const at = Date.parse(`${day ?? ''}T${time}`);
    return Number.isNaN(at) ? undefined : new Date(at + shift).toISOString();
  };
  return {
    search,
    templateId: template,
    tags: tagFilterOf(tag),
    refersTo,
    flagged: flagged ? true : undefined,
    status: status === 'draft' ? 'DRAFT' : status === 'submitted' ? 'SUBMITTED' : undefined,
    archived: status === 'archived',
    updatedAfter: instant(from, '00:00', -1),
    updatedBefore: instant(to, '23:59:59.999', 1),
  };
}

export function FormsPage(): ReactNode {
  const filters = route.useSearch();
  const navigate = route.useNavigate();
  const setFilter = (change: Chosen): void =>
    void navigate({ search: (others) => ({ ...others, ...change }), replace: true });
  const pages = useForms(toFilter(filters));
  useChangesOf(targets);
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
          <Button leftSection={<Plus size={16} />} onClick={() => askForNewForm()}>
            Start form
          </Button>
        )}
      </PageHeader>
      <Filters pages={pages} noun="form">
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
        <TagFilter value={filters.tag} onChange={(tag) => setFilter({ tag })} />
        <TickFilter label="Flagged" value={filters.flagged} onChange={(flagged) => setFilter({ flagged })} />
        {filters.refersTo && (
          <FilterPill
            onRemove={() => setFilter({ refersTo: '' })}
          >{`Refers to ${nameOfTarget(filters.refersTo)}`}</FilterPill>
        )}
      </Filters>
      <FormsTable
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
      />
    </>
  );
}
