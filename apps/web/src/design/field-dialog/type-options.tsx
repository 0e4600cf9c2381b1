import { type Field, FIELD_TYPES, type OptionName } from '@benchform/form-engine';
import { Checkbox, SimpleGrid, TextInput } from '@mantine/core';
import type { ReactNode } from 'react';
import { FIELD_KINDS } from '../../fields/kinds';
import { KindInput } from '../../lab/lab-objects/kinds';
import { SettingInput } from '../../worksheet/renderer/setting-input';
import { ChoicesInput } from './choices-input';
import { DigitsInputs, RoundingInputs } from './digits-inputs';
import { type Settings, tidied } from './settings';

const COUNTS: Partial<Record<OptionName, readonly [label: string, min: number, max: number]>> = {
  minLength: ['Fewest characters', 0, 100_000],
  maxLength: ['Most characters', 1, 100_000],
  minRows: ['Fewest rows', 0, 20_000],
  maxRows: ['Most rows', 1, 20_000],
};

const SWITCHES = {
  convertUnits: "Convert units: work out the formula's unit, and give the result in the one above",
  allowQualifiers: 'Take results beyond a detection limit, such as <5 or >200',
};

const GIVES_QUALIFIED = 'Give results beyond a detection limit, as with qualified("<", 5)';

const THIRD_OF_DIALOG = 180;

interface TypeOptionsProps {
  readonly settings: Settings;
  /** A table's own fields, which its default rows are made of. */
  readonly columns: readonly Field[] | undefined;
  readonly change: (part: Partial<Settings>) => void;
}

/** An input for each option that the engine lists for the type. */
export function TypeOptions({ settings, columns, change }: TypeOptionsProps): ReactNode {
  const { type, unit, objectKind } = settings;
  const { options } = FIELD_TYPES[type];
  const { choices } = tidied(settings);
  const setting = (
    name: 'min' | 'max' | 'defaultValue' | keyof typeof COUNTS,
    as: Pick<Field, 'label' | 'type'> & Partial<Field>,
    key = '',
  ): ReactNode =>
    options.includes(name) && (
      <SettingInput
        key={`${name} ${type} ${key}`}
        as={as}
        initial={settings[name] as never}
        keepsDigits={name === 'defaultValue'}
        onChange={(value) => change({ [name]: value })}
      />
    );

  const hasDefault = type !== 'TABLE' || Boolean(columns?.length);
  const defaultInput =
    hasDefault &&
    setting(
      'defaultValue',
      {
        label: type === 'TABLE' ? 'Default rows' : 'Default',
        type,
        choices,
        objectKind,
        allowQualifiers: settings.allowQualifiers,
        fields: type === 'TABLE' ? columns?.map(withoutRules) : undefined,
      },
      JSON.stringify([choices, objectKind, settings.allowQualifiers]),
    );
  const { wide, width, group, limits } = FIELD_KINDS[type];
  const needsRoom = width > THIRD_OF_DIALOG || group === 'Lab data';
  return (
    <>
      {options.includes('choices') && (
        <ChoicesInput choices={settings.choices ?? []} onChange={(changed) => change({ choices: changed })} />
      )}
      <SimpleGrid cols={needsRoom ? 2 : 3} className="type-options">
        {options.includes('unit') && (
          <TextInput
            label="Unit"
            value={unit ?? ''}
            autoComplete="off"
            autoCapitalize="none"
            onChange={({ target }) => change({ unit: target.value })}
          />
        )}
        {options.includes('objectKind') && (
          <KindInput
            placeholder="Any"
            value={objectKind ?? ''}
            onChange={(kind) => change({ objectKind: kind })}
          />
        )}
        {limits && setting('min', { label: limits.min, type })}
        {limits && setting('max', { label: limits.max, type })}
        {options.includes('decimals') && <DigitsInputs settings={settings} change={change} />}
        {Object.entries(COUNTS).map(([name, [label, min, max]]) =>
          setting(name as OptionName, { label, type: 'INTEGER', min, max }),
        )}
        {!wide && defaultInput}
      </SimpleGrid>
      {wide && defaultInput}
      {options.includes('roundResult') && <RoundingInputs settings={settings} change={change} />}
      {Object.entries(SWITCHES).map(
        ([name, label]) =>
          options.includes(name as OptionName) && (
            <Checkbox
              key={name}
              label={type === 'FORMULA' && name === 'allowQualifiers' ? GIVES_QUALIFIED : label}
              checked={settings[name as keyof typeof SWITCHES] ?? false}
              onChange={({ target }) => change({ [name]: target.checked || undefined })}
            />
          ),
      )}
    </>
  );
}

/** They may read fields outside the table, which its default rows know nothing of. */
function withoutRules(field: Field): Field {
  return { ...field, visibleIf: undefined, checks: undefined, fields: field.fields?.map(withoutRules) };
}
