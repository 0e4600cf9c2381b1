import { Invalid, type ReferenceType } from '@benchform/form-engine';
import { ActionIcon, Group, Select, Text, TextInput } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useQuery } from '@tanstack/react-query';
import { Beaker, ExternalLink, NotebookPen, NotebookTabs, UserRound } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { graphql, send } from '../../platform/api/graphql';
import { findScanned } from '../references/scanned';
import { describeTarget, nameOfTarget, TARGET, type Target, targets } from '../references/targets';
import type { CellProps } from './cell';
import type { FieldKind } from './field-kind';
import { typing, wrapping } from './wrapping';

const CHOICES = graphql(
  `
    query ReferenceChoices($type: ReferenceType!, $kind: String, $search: String) {
      referenceChoices(type: $type, kind: $kind, search: $search, first: 30) {
        ...Target
      }
    }
  `,
  [TARGET],
);

function Picker(cell: CellProps): ReactNode {
  const { doc, rowId, field, path, text, isUnreadable } = cell;
  const { type, objectKind: kind } = field.definition;
  const value = isUnreadable ? 'unreadable' : (cell.value as string | null);
  const isTyping = useRef(false);
  const [isOpen, setOpen] = useState(false);
  const [typed, setTyped] = useState('');
  const wanted = typed === text ? '' : typed;
  const [search] = useDebouncedValue(wanted, 120);
  const { data, error } = useQuery({
    queryKey: ['choices', type, kind, search],
    queryFn: () => findChoices(type as ReferenceType, kind, search),
    enabled: isOpen,
  });
  // Never the choices for an earlier search, of which Enter would pick the first.
  const choices = search === wanted ? data : undefined;
  const offered = (choices ?? []).map((target) => ({ value: target.id, label: describeTarget(target) }));

  const pick = (id: string | null): void => {
    isTyping.current = false;
    doc.set(rowId, field, id);
  };
  /** Text that picked nothing is looked up or marked, never dropped. A scanner sends Enter or Tab before any list arrives. */
  const takeTyped = (): void => {
    if (isTyping.current && wanted.trim() !== '') doc.type(rowId, field, wanted);
    else setTyped(text);
    isTyping.current = false;
    doc.finishTyping(rowId, field);
  };

  return (
    <Select
      {...wrapping(cell)}
      flex={1}
      data-path={path}
      data-mantine-stop-propagation={isOpen || undefined}
      placeholder="Type to search"
      data={
        value === null
          ? offered
          : [{ value, label: text }, ...offered.filter((option) => option.value !== value)]
      }
      filter={() => offered}
      value={value}
      onChange={pick}
      onOptionSubmit={pick}
      onInput={({ currentTarget }) => {
        isTyping.current = true;
        setTyped(currentTarget.value);
      }}
      onBlur={takeTyped}
      searchValue={typed}
      // The box would put a name that has just loaded, or a colleague's change, over what is being typed.
      onSearchChange={(shown) => isTyping.current || setTyped(shown)}
      onDropdownOpen={() => setOpen(true)}
      onDropdownClose={() => setOpen(false)}
      onKeyDown={(event) => {
        if (event.key === 'Escape') isTyping.current = false;
        if (event.key !== 'Enter' || wanted === '') return;
        if (!choices) takeTyped();
        else if (!event.currentTarget.getAttribute('aria-activedescendant')) {
          if (choices[0]) pick(choices[0].id);
          else event.preventDefault();
        }
      }}
      nothingFoundMessage={error?.message ?? (choices ? 'Nothing matches' : 'Searching…')}
      clearButtonProps={{
        'aria-label': `Clear ${field.definition.label}`,
        tabIndex: 0,
        'aria-hidden': false,
      }}
      comboboxProps={{ zIndex: 320 }}
      openOnFocus={false}
      allowDeselect={false}
      searchable
      clearable
    />
  );
}

async function findChoices(type: ReferenceType, kind: string | undefined, search: string): Promise<Target[]> {
  const { referenceChoices } = await send(CHOICES, { type, kind, search });
  for (const target of referenceChoices) targets.learn(target);
  return referenceChoices;
}

export function ChangedMark({ changedSince }: CellProps): ReactNode {
  return (
    changedSince && (
      <Text size="xs" c="var(--warning)" mt={4} style={{ overflowWrap: 'anywhere' }}>
        {changedSince}
      </Text>
    )
  );
}

function ReferenceInput({ pageOf, ...cell }: CellProps & Pick<FieldKind, 'pageOf'>): ReactNode {
  const { doc, changedSince } = cell;
  const id = cell.value as string | null;
  const revision = id && changedSince ? doc.names.get(id)?.revision : null;
  const page = id && pageOf?.(id, revision);
  return (
    <>
      <Group gap={2} wrap="nowrap" align="flex-start">
        {cell.readOnly ? <TextInput {...wrapping(cell)} {...typing(cell)} flex={1} /> : <Picker {...cell} />}
        {page && (
          <ActionIcon
            component="a"
            href={page}
            target="_blank"
            mt={22}
            tabIndex={cell.readOnly ? 0 : -1}
            aria-label={`Open ${cell.text}`}
          >
            <ExternalLink size={15} />
          </ActionIcon>
        )}
      </Group>
      <ChangedMark {...cell} />
    </>
  );
}

export const referring: Pick<FieldKind, 'group' | 'format' | 'parse' | 'inSheet' | 'width' | 'limits'> = {
  group: 'Lab data',
  format: nameOfTarget,
  // Only the server can tell whether an id is right, and a wrong one would hold up the saving of every other cell.
  parse: () => new Invalid('UNKNOWN_REFERENCE', 'Text cannot stand here. Pick it instead.'),
  inSheet: 'dialog',
  width: 112,
  limits: null,
};

/** `pages` is the address under which each such thing has a page, if it has one. */
function picked(pages: string | null): Omit<FieldKind, 'name' | 'hint' | 'icon'> {
  const pageOf: FieldKind['pageOf'] =
    pages === null ? undefined : (id, revision) => `${pages}/${id}${revision ? `?revision=${revision}` : ''}`;
  return { ...referring, pageOf, Input: (cell) => <ReferenceInput {...cell} pageOf={pageOf} /> };
}

export const labObject: FieldKind = {
  name: 'Lab object',
  hint: 'A sample, instrument, reagent or the like',
  icon: Beaker,
  ...picked('/lab-objects'),
  parse: () =>
    new Invalid('UNKNOWN_REFERENCE', 'Not found yet. Give its whole outside id, or pick it from the list.'),
  lookUp: findScanned,
  inSheet: 'typed',
  width: 260,
};
export const note: FieldKind = {
  name: 'Note',
  hint: 'A notebook entry',
  icon: NotebookPen,
  ...picked('/notes'),
};
export const noteTemplate: FieldKind = {
  name: 'Note template',
  hint: 'A method or protocol',
  icon: NotebookTabs,
  ...picked('/note-templates'),
};
export const user: FieldKind = {
  name: 'User',
  hint: 'A person, such as a witness',
  icon: UserRound,
  ...picked(null),
};
