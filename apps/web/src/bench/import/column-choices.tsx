import { Checkbox, NativeSelect, Stack, Title } from '@mantine/core';
import type { ReactNode } from 'react';
import { CommittedInput } from './committed-input';
import { isAskedFor, type PartProps } from './send-import';

const UNSETTLED = '?';

/** Which of the file's columns each field takes. */
export function ColumnChoices({ level, answer, choices, choose }: PartProps): ReactNode {
  const { columns, mapping = {} } = answer.file;
  if (!columns) return null;
  const entries = [
    { value: '', label: 'Not imported' },
    ...columns.map(({ header, sample }, at) => ({
      value: String(at + 1),
      label: `${at + 1}. ${[header, sample].filter(Boolean).join(': ') || '(empty)'}`,
    })),
  ];
  const isRaised = (option: string): boolean =>
    choices[option] !== undefined || answer.issues.some((issue) => issue.option === option);
  const fields = level.inOrder.filter(({ read }) => read);

  return (
    <Stack gap={6} component="section">
      <Title order={3}>{level.parent ? 'Columns' : 'Values'}</Title>
      <div className="import-choices">
        {fields.map(({ key, definition: { label, unit } }) => {
          const [option, unitOption, factorOption, timeOption] = ['column', 'unit', 'factor', 'time'].map(
            (kind) => `${kind}.${key}`,
          ) as [string, string, string, string];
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
              {isRaised(unitOption) && (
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
              {(isRaised(factorOption) || isAskedFor(unitOption, answer)) && (
                <CommittedInput
                  size="xs"
                  label="Multiply the numbers by"
                  aria-label={`Multiply the numbers of ${label} by`}
                  placeholder="Such as 1000 or 1e6"
                  value={choices[factorOption]}
                  error={isAskedFor(factorOption, answer)}
                  onCommit={(typed) => choose({ [factorOption]: typed?.replace(/^0,/, '0.') })}
                />
              )}
              {isRaised(timeOption) && (
                <NativeSelect
                  size="xs"
                  label="Time of day"
                  aria-label={`Time of day of ${label}`}
                  data={[
                    {
                      value: UNSETTLED,
                      label: isAskedFor(timeOption, answer) ? 'Choose…' : 'As found',
                      disabled: true,
                    },
                    ...entries.slice(1),
                  ]}
                  value={choices[timeOption] ?? UNSETTLED}
                  error={isAskedFor(timeOption, answer)}
                  onChange={({ target }) => choose({ [timeOption]: target.value })}
                />
              )}
            </Stack>
          );
        })}
      </div>
    </Stack>
  );
}
