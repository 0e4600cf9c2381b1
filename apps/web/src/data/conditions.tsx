import { COMPARABLE, type Field, type Json } from '@benchform/form-engine';
import { Button, NativeSelect, Text } from '@mantine/core';
import { ListFilter } from 'lucide-react';
import { type ReactNode, useRef, useState } from 'react';
import { FIELD_KINDS, formatWithUnit } from '../fields/kinds';
import { targets } from '../fields/references/targets';
import { useChangesOf } from '../platform/observable';
import { ActionForm, Dialog } from '../platform/widgets/dialogs';
import { FilterPill } from '../platform/widgets/filters';
import { SettingInput } from '../worksheet/renderer/setting-input';
import { type Condition, type Entry, TEST_NAMES } from './data-view';

interface ConditionsProps {
  readonly entries: readonly Entry[];
  readonly conditions: readonly Condition[];
  readonly onChange: (conditions: Condition[]) => void;
}

function testsOf({ series: { kind, newest } }: Entry): Condition['test'][] {
  const { withoutFilters = [] } = FIELD_KINDS[newest.definition.type];
  const comparisons = COMPARABLE[kind][0].filter((test) => !withoutFilters.includes(test));
  return [...comparisons.filter((test) => test !== 'in'), 'isEmpty', 'hasValue'];
}

/** The field that a value to compare with is typed into. It has none of the real one's limits. */
function operandOf({ series: { kind, unit, placed, newest } }: Entry): Field {
  const all = [...placed.values()].flatMap(({ definition }) => definition.choices ?? []);
  const choices = all.filter(({ value }, index) => all.findIndex((other) => other.value === value) === index);
  const { objectKind } = newest.definition;
  return {
    id: '',
    key: '',
    label: 'Value',
    optional: true,
    type: COMPARABLE[kind][1],
    unit,
    choices,
    objectKind,
  };
}

function describe({ path, test, value, unit }: Condition, entries: readonly Entry[]): string {
  const entry = entries.find((each) => each.path === path);
  if (!entry) return 'A field that this version does not have';
  return `${entry.fullLabel} ${TEST_NAMES[test]} ${formatWithUnit(value ?? null, { ...operandOf(entry), unit })}`.trim();
}

export function Conditions({ entries, conditions, onChange }: ConditionsProps): ReactNode {
  const [isAdding, setAdding] = useState(false);
  useChangesOf(targets);
  return (
    <>
      <Button variant="default" leftSection={<ListFilter size={16} />} onClick={() => setAdding(true)}>
        Add filter
      </Button>
      {conditions.map((condition, index) => (
        <FilterPill key={index} onRemove={() => onChange(conditions.toSpliced(index, 1))}>
          {describe(condition, entries)}
        </FilterPill>
      ))}
      {isAdding && (
        <NewCondition
          entries={entries}
          onAdd={(added) => onChange([...conditions, added])}
          onClose={() => setAdding(false)}
        />
      )}
    </>
  );
}

interface NewConditionProps extends Pick<ConditionsProps, 'entries'> {
  readonly onAdd: (condition: Condition) => void;
  readonly onClose: () => void;
}

function NewCondition({ entries, onAdd, onClose }: NewConditionProps): ReactNode {
  const [entry, setEntry] = useState(entries[0] as Entry);
  const [wanted, setTest] = useState<string>();
  const [typed, setTyped] = useState<{ entry: Entry; value: Json | undefined }>();
  const box = useRef<HTMLDivElement>(null);
  const tests = testsOf(entry);
  const test = tests.find((each) => each === wanted) ?? tests[0] ?? 'isEmpty';
  const needsValue = test !== 'isEmpty' && test !== 'hasValue';

  const add = (): Promise<void> => {
    const value = needsValue && typed?.entry === entry ? typed.value : undefined;
    if (needsValue && (value === undefined || box.current?.querySelector('[data-unreadable]')))
      return Promise.reject(new Error('Enter the value to compare with.'));
    return Promise.resolve(onAdd({ path: entry.path, test, value, unit: entry.series.unit || undefined }));
  };

  return (
    <Dialog title="Add a filter" onClose={onClose}>
      <ActionForm submitLabel="Apply filter" act={add} onDone={onClose} onCancel={onClose}>
        <NativeSelect
          label="Field"
          data-autofocus
          data={entries.map(({ path, fullLabel }) => ({ value: path, label: fullLabel }))}
          value={entry.path}
          onChange={({ target }) => setEntry(entries.find(({ path }) => path === target.value) ?? entry)}
        />
        <NativeSelect
          label="Condition"
          data={tests.map((value) => ({ value, label: TEST_NAMES[value] }))}
          value={test}
          onChange={({ target }) => setTest(target.value)}
        />
        <div ref={box} hidden={!needsValue}>
          {tests.length > 2 && (
            <SettingInput
              key={entry.path}
              as={operandOf(entry)}
              initial={typed?.entry === entry ? typed.value : undefined}
              onChange={(value) => setTyped({ entry, value })}
            />
          )}
        </div>
        {entry.table && (
          <Text size="sm" c="dimmed">
            A form matches if one of its rows meets all the filters on this table.
          </Text>
        )}
      </ActionForm>
    </Dialog>
  );
}
