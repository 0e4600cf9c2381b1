import { Group, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';

interface Days {
  readonly from?: string;
  readonly to?: string;
}

/** When a day begins on this device's clock, moved by some milliseconds. */
export function startOf(day: string | undefined, shiftMs = 0): string | undefined {
  return instantOf(`${day ?? ''}T00:00`, shiftMs);
}

export function endOf(day: string | undefined): string | undefined {
  return instantOf(`${day ?? ''}T24:00`, 0);
}

function instantOf(localTime: string, shiftMs: number): string | undefined {
  const at = Date.parse(localTime);
  return Number.isNaN(at) ? undefined : new Date(at + shiftMs).toISOString();
}

interface DaysFilterProps {
  /** What happened on those days, as in "Changed". */
  readonly verb: string;
  readonly days: Days;
  readonly onChange: (change: Days) => void;
}

export function DaysFilter({ verb, days, onChange }: DaysFilterProps): ReactNode {
  const day = (name: keyof Days, label: string): ReactNode => (
    <TextInput
      type="date"
      aria-label={`${verb} ${name}`}
      leftSection={<span className="dimmed">{label}</span>}
      leftSectionWidth={label.length * 7 + 22}
      min="1900-01-01"
      max="9998-12-31"
      defaultValue={days[name]}
      onChange={({ target }) => target.validity.valid && onChange({ [name]: target.value })}
    />
  );
  return (
    <Group gap="xs">
      {day('from', 'From')}
      {day('to', 'To')}
    </Group>
  );
}
