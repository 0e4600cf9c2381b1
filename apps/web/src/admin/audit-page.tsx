import './audit.css';
import { NativeSelect, TextInput } from '@mantine/core';
import { useQuery } from '@tanstack/react-query';
import { getRouteApi } from '@tanstack/react-router';
import type { ReactNode } from 'react';
import { graphql, type ResultOf, send } from '../api/graphql';
import { usePages } from '../api/use-pages';
import { ListCard } from '../shell/list-card';
import { FilterPill, Filters } from '../shell/list-parts';
import { formatInstant } from '../shell/locale';
import { PageHeader, SearchBox } from '../shell/page-header';
import { NothingFound } from '../shell/states';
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
          name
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

/** Days are this device's. */
function instant(day: string | undefined, time: string): string | undefined {
  const at = Date.parse(`${day ?? ''}T${time}`);
  return Number.isNaN(at) ? undefined : new Date(at).toISOString();
}

export function AuditPage(): ReactNode {
  const chosen = route.useSearch();
  const navigate = route.useNavigate();
  const choose = (change: Chosen): void =>
    void navigate({ search: (others) => ({ ...others, ...change }), replace: true });
  const { search, action, actor: actorId, subject: subjectId } = chosen;
  const filter = {
    search,
    action,
    actorId,
    subjectId,
    from: instant(chosen.from, '00:00'),
    before: instant(chosen.to, '24:00'),
  };
  const pages = usePages(
    ['audit', filter],
    async (after) => (await send(ENTRIES, { filter, after })).auditEntries,
  );
  const actions = useQuery({ queryKey: ['audit actions'], queryFn: () => send(ACTIONS, {}) }).data
    ?.auditActions;
  const [first] = pages.items ?? [];
  const day = (name: 'from' | 'to', label: string): ReactNode => (
    <TextInput
      type="date"
      aria-label={label}
      leftSection={<span className="dimmed">{label}</span>}
      leftSectionWidth={label.length * 7 + 22}
      min="1900-01-01"
      max="9998-12-31"
      defaultValue={chosen[name]}
      onChange={({ target }) => target.validity.valid && choose({ [name]: target.value })}
    />
  );

  return (
    <>
      <PageHeader title="Audit log" />
      <Filters pages={pages} noun="record">
        <SearchBox label="Search the log" value={search} onSearch={(text) => choose({ search: text })} />
        <NativeSelect
          aria-label="Action"
          data={[
            { value: '', label: 'Any action' },
            ...(actions ?? []).map((value) => ({ value, label: inWords(value) })),
          ]}
          value={action ?? ''}
          onChange={({ target }) => choose({ action: target.value })}
        />
        {day('from', 'From')}
        {day('to', 'To')}
        {actorId && (
          <FilterPill
            onRemove={() => choose({ actor: '' })}
          >{`By ${first?.actor?.name ?? 'one actor'}`}</FilterPill>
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
        {actor ? narrowing({ actor: actor.id }, actor.name) : address ? 'Not signed in' : 'On the server'}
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
