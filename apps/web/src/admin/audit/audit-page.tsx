import './audit.css';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { graphql, type ResultOf, send } from '../../platform/api/graphql';
import { usePages } from '../../platform/api/use-pages';
import { formatInstant } from '../../platform/locale';
import { DaysFilter, endOf, startOf } from '../../platform/widgets/days-filter';
import { FilterPill, Filters, SearchBox, SelectFilter, useSetFilters } from '../../platform/widgets/filters';
import { ListCard } from '../../platform/widgets/list-card';
import { PageHeader } from '../../platform/widgets/page-header';
import { NothingFound } from '../../platform/widgets/states';
import { AuditDetails } from './audit-details';

const ENTRIES = graphql(`
  query AuditEntries($filter: AuditFilter, $after: String) {
    auditEntries(filter: $filter, after: $after) {
      totalCount
      pageInfo {
        hasNextPage
        endCursor
      }
      nodes {
        id
        at
        action
        actor {
          id
          label
        }
        subjectId
        subjectName
        details
        address
      }
    }
  }
`);
const ACTIONS = graphql(`
  query AuditActions {
    auditActions
  }
`);

type Entry = ResultOf<typeof ENTRIES>['auditEntries']['nodes'][number];
type Chosen = Partial<Record<'search' | 'action' | 'actor' | 'subject' | 'from' | 'to', string>>;

const route = getRouteApi('/app/admin/audit');

function inWords(action: string): string {
  const words = action.replace('sign_in', 'sign-in').replace(/[._]/g, ' ');
  return words.charAt(0).toUpperCase() + words.slice(1);
}

export function AuditPage(): ReactNode {
  const chosen = route.useSearch();
  const choose = useSetFilters<Chosen>();
  const { search, action, actor: actorId, subject: subjectId } = chosen;
  const filter = {
    search,
    action,
    actorId,
    subjectId,
    from: startOf(chosen.from),
    before: endOf(chosen.to),
  };
  const pages = usePages(
    ['audit', filter],
    async (after) => (await send(ENTRIES, { filter, after })).auditEntries,
  );
  const actions = useQuery({ queryKey: ['audit actions'], queryFn: () => send(ACTIONS, {}) }).data
    ?.auditActions;
  const [first] = pages.items ?? [];

  return (
    <>
      <PageHeader title="Audit log" />
      <Filters pages={pages} noun="record">
        <SearchBox label="Search the log" value={search} onChange={(text) => choose({ search: text })} />
        <SelectFilter
          label="Action"
          data={[
            { value: '', label: 'Any action' },
            ...(actions ?? []).map((value) => ({ value, label: inWords(value) })),
          ]}
          value={action}
          onChange={(value) => choose({ action: value })}
        />
        <DaysFilter verb="Recorded" days={chosen} onChange={choose} />
        {actorId && (
          <FilterPill
            onRemove={() => choose({ actor: '' })}
          >{`By ${first?.actor?.label ?? 'one actor'}`}</FilterPill>
        )}
        {subjectId && (
          <FilterPill
            onRemove={() => choose({ subject: '' })}
          >{`About ${first?.subjectName ?? 'one subject'}`}</FilterPill>
        )}
      </Filters>
      <div className="audit">
        <ListCard pages={pages} columns={['When', 'Who', 'What', 'Details']} empty={<NothingFound />}>
          {(entry) => <EntryRow key={entry.id} entry={entry} />}
        </ListCard>
      </div>
    </>
  );
}

function EntryRow({ entry }: { readonly entry: Entry }): ReactNode {
  const { at, actor, address, action, subjectId, subjectName, details } = entry;
  const narrowing = (change: Chosen, name: string | null): ReactNode => (
    <route.Link to="." search={(others) => ({ ...others, ...change })}>
      {name}
    </route.Link>
  );
  return (
    <tr>
      <td className="dimmed">
        <time dateTime={at}>{formatInstant(at, true)}</time>
      </td>
      <td>
        {actor ? narrowing({ actor: actor.id }, actor.label) : address ? 'Not signed in' : 'On the server'}
        <div className="dimmed">{address}</div>
      </td>
      <td>
        <div className="audit-action">{inWords(action)}</div>
        {subjectId ? narrowing({ subject: subjectId }, subjectName) : subjectName}
      </td>
      <td>
        <AuditDetails details={details} />
      </td>
    </tr>
  );
}
