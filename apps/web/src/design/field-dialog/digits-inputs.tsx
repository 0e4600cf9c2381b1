import { Checkbox } from '@mantine/core';
import { type ReactNode, useState } from 'react';
import { SettingInput } from '../../worksheet/renderer/setting-input';
import { hasDigits, type Settings } from './settings';

interface DigitsProps {
  readonly settings: Settings;
  readonly change: (part: Partial<Settings>) => void;
}

const COUNTS = [
  { name: 'decimals', rival: 'significantDigits', label: 'Decimals shown', min: 0, max: 20 },
  { name: 'significantDigits', rival: 'decimals', label: 'Or significant digits', min: 1, max: 15 },
] as const;

/** Filling in one empties the other. */
export function DigitsInputs({ settings, change }: DigitsProps): ReactNode {
  const [timesEmptied, setTimesEmptied] = useState({ decimals: 0, significantDigits: 0 });
  return COUNTS.map(({ name, rival, ...asked }) => (
    <SettingInput
      key={`${name} ${timesEmptied[name]}`}
      as={{ ...asked, type: 'INTEGER' }}
      initial={settings[name]}
      onChange={(count) => {
        const displaces = count !== undefined && settings[rival] !== undefined;
        if (displaces) setTimesEmptied({ ...timesEmptied, [rival]: timesEmptied[rival] + 1 });
        change({ [name]: count, ...(displaces && { [rival]: undefined }) });
      }}
    />
  ));
}

const SWITCHES = [
  ['roundResult', 'Round the result: store it as it is shown, for checks and other formulas'],
  ['tiesToEven', 'Round ties to the even digit, so that 2.25 becomes 2.2'],
] as const;

/** Nothing until there are digits to round to. */
export function RoundingInputs({ settings, change }: DigitsProps): ReactNode {
  return (
    hasDigits(settings) &&
    SWITCHES.map(([name, label]) => (
      <Checkbox
        key={name}
        label={label}
        checked={settings[name] ?? false}
        onChange={({ target }) => change({ [name]: target.checked || undefined })}
      />
    ))
  );
}
