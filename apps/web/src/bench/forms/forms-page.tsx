import { Button } from '@mantine/core';
import { getRouteApi } from '@tanstack/react-router';
import { ClipboardList, Plus } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameOfTarget, targets } from '../../fields/references/targets';
import { TagFilter, tagFilterOf } from '../../fields/tags/tag-filter';
import { useChangesOf } from '../../platform/observable';
import { useMay } from '../../platform/session/session';
import { DaysFilter, endOf, startOf } from '../../platform/widgets/days-filter';
import {
  FilterPill,
  Filters,
  SearchBox,
  SelectFilter,
  TickFilter,
  useSetFilters,
} from '../../platform/widgets/filters';
import { PageHeader } from '../../platform/widgets/page-header';
import { Empty, NothingFound } from '../../platform/widgets/states';
import { type FormFilter, FormsTable, useForms } from './forms-table';
import { askForNewForm, useOpenForm } from './start-form';
import { TemplateFilter } from './template-filter';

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

function toFilter({ search, template, status, from, to, tag, refersTo, flagged }: Chosen): FormFilter {
  return {
    search,
    templateId: template,
    tags: tagFilterOf(tag),
    refersTo,
    flagged: flagged ? true : undefined,
    status: status === 'draft' ? 'DRAFT' : status === 'submitted' ? 'SUBMITTED' : undefined,
    archived: status === 'archived',
    updatedAfter: startOf(from, -1),
    updatedBefore: endOf(to),
  };
}

export function FormsPage(): ReactNode {
  const openForm = useOpenForm();
  const filters = route.useSearch();
  const setFilter = useSetFilters<Chosen>();
  const pages = useForms(toFilter(filters));
  useChangesOf(targets);
  const isFiltered = Object.values(filters).some(Boolean);
  const mayStart = useMay('TECHNICIAN');

  return (
    <>
      <PageHeader title="Forms">
        {mayStart && (
          <Button leftSection={<Plus size={16} />} onClick={() => askForNewForm(openForm)}>
            Start form
          </Button>
        )}
      </PageHeader>
      <Filters pages={pages} noun="form">
        <SearchBox label="Search forms" value={filters.search} onChange={(search) => setFilter({ search })} />
        <TemplateFilter chosen={filters.template} onChoose={(template) => setFilter({ template })} />
        <SelectFilter
          label="Status"
          data={STATUSES}
          value={filters.status}
          onChange={(value) => setFilter({ status: value })}
        />
        <DaysFilter verb="Changed" days={filters} onChange={setFilter} />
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
