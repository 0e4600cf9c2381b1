import type { FieldTypeName } from '@benchform/form-engine';
import { type ComboboxItemGroup, Group, type OptionsFilter, Select, Text } from '@mantine/core';
import { type ReactNode, useRef } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';

interface TypeSelectProps {
  readonly value: FieldTypeName;
  readonly allowsTable: boolean;
  readonly onChange: (type: FieldTypeName) => void;
}

export function TypeSelect({ value, allowsTable, onChange }: TypeSelectProps): ReactNode {
  const types = (Object.keys(FIELD_KINDS) as FieldTypeName[]).filter(
    (type) => allowsTable || type !== 'TABLE',
  );
  const groupsOf = (shown: FieldTypeName[]): ComboboxItemGroup<{ value: string; label: string }>[] =>
    [...new Set(shown.map((type) => FIELD_KINDS[type].group))].map((group) => ({
      group,
      items: shown
        .filter((type) => FIELD_KINDS[type].group === group)
        .map((type) => ({ value: type, label: FIELD_KINDS[type].name })),
    }));
  // By name where a name fits, so that "table" is not outranked by a hint; otherwise by hint, so that "boolean" is found.
  const filter: OptionsFilter = ({ search }) => {
    const matching = (part: 'name' | 'hint'): FieldTypeName[] =>
      types.filter((type) => FIELD_KINDS[type][part].toLowerCase().includes(search.trim().toLowerCase()));
    return groupsOf(matching('name').length > 0 ? matching('name') : matching('hint'));
  };
  const box = useRef<HTMLInputElement>(null);
  const { icon: Chosen } = FIELD_KINDS[value];

  return (
    <Select
      label="Type"
      data={groupsOf(types)}
      value={value}
      onChange={(type) => type && onChange(type as FieldTypeName)}
      onFocus={({ target }) => target.select()}
      onDropdownClose={() =>
        setTimeout(() => document.activeElement === box.current && box.current?.select())
      }
      ref={box}
      filter={filter}
      leftSection={<Chosen size={15} />}
      nothingFoundMessage="No such type"
      maxDropdownHeight="min(560px, 66dvh)"
      searchable
      selectFirstOptionOnChange
      allowDeselect={false}
      openOnFocus={false}
      renderOption={({ option }) => {
        const { icon: Icon, name, hint } = FIELD_KINDS[option.value as FieldTypeName];
        return (
          <Group gap="xs" wrap="nowrap">
            <Icon size={15} />
            {name}
            <Text component="span" size="xs" opacity={0.8}>
              {hint}
            </Text>
          </Group>
        );
      }}
    />
  );
}
