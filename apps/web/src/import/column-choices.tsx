import { Checkbox, NativeSelect, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { isAskedFor, type PartProps } from './send-import';

const UNSETTLED = '?';

/** Which of the file's columns each field takes. */
export function ColumnChoices({ table, answer, choices, choose }: PartProps): ReactNode {
  const { columns, mapping = {} } = answer.file;
  if (!columns) return null;
  const entries = [
    { value: '', label: 'Not imported' },
    ...columns.map(({ header, sample }, at) => ({
      value: String(at + 1),
      label: `${at + 1}. ${[header, sample].filter(Boolean).join(': ') || '(empty)'}`,
    })),
  ];
  const fields = table.columns.inOrder.filter(({ read }) => read);

  return (
    <Stack gap={6} component="section">
      <Title order={3}>Columns</Title>
      <div className="import-choices">
        {fields.map(({ key, definition: { label, unit } }) => {
          const [option, unitOption] = [`column.${key}`, `unit.${key}`];
          const isAsked = isAskedFor(option, answer);
          const found = Object.hasOwn(mapping, key) ? String(mapping[key]) : '';
          const value = choices[option] ?? (isAsked ? UNSETTLED : found);
          return (
            <Stack key={key} gap={6}>
              <NativeSelect
                label={unit ? `${label} (${unit})` : label}
                data={
                  value === UNSETTLED ? [{ value, label: 'Choose…', disabled: true }, ...entries] : entries
                }
                value={value}
                error={isAsked}
                onChange={({ target }) => choose({ [option]: target.value })}
              />
              {answer.issues.some((issue) => issue.option === unitOption) && (
                <Checkbox
                  size="xs"
                  label={`Take the numbers as ${unit ?? label}, unconverted`}
                  checked={choices[unitOption] !== undefined}
                  error={isAskedFor(unitOption, answer)}
                  onChange={({ target }) =>
                    choose({ [unitOption]: target.checked ? 'as-written' : undefined })
                  }
                />
              )}
            </Stack>
          );
        })}
      </div>
    </Stack>
  );
}
