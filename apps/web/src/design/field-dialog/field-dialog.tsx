import './field-dialog.css';
import { convertsWell, type Field, keyProblem, LIMITS, sameJson } from '@benchform/form-engine';
import { Alert, Checkbox, SimpleGrid, Text, TextInput } from '@mantine/core';
import { lazy, type ReactNode, useRef, useState } from 'react';
import { counted } from '../../platform/locale';
import { ActionForm, Dialog } from '../../platform/widgets/dialogs';
import { OnDemand } from '../../platform/widgets/states';
import type { Version } from '../../worksheet/version/version';
import { addField, FieldChanged, freeKey, tableIdOf, updateField } from '../versions/edit-draft';
import { Clash } from './clash';
import { keyFromLabel } from './key-from-label';
import { OfferRounding } from './offer-rounding';
import { RulesInput } from './rules-input';
import { NEW_FIELD, type Settings, settingsOf, tidied, withType } from './settings';
import { TypeOptions } from './type-options';
import { TypeSelect } from './type-select';
import { useExpressionPlace } from './use-expression-place';

const FormulaEditor = lazy(() => import('../formula-editor/formula-editor'));

interface FieldDialogProps {
  readonly version: Version;
  /** Absent for a new field. */
  readonly fieldId: string | undefined;
  /** For a new field, the table that it goes in. */
  readonly tableId: string | undefined;
  readonly onClose: () => void;
}

export default function FieldDialog({ version, fieldId, tableId, onClose }: FieldDialogProps): ReactNode {
  const { fieldsById, top } = version.compiled;
  // The field as it was when the dialog opened. The draft may be read again meanwhile.
  const [opened] = useState(() => fieldsById.get(fieldId ?? ''));
  const [ownerId] = useState(() => (opened ? tableIdOf(version, opened) : tableId));
  const [seen, setSeen] = useState(opened?.definition);
  const [chosen, setSettings] = useState(seen ? settingsOf(seen) : NEW_FIELD);
  const [isConversionChosen, setConversionChosen] = useState(seen?.type === 'FORMULA');
  const [isKeyEdited, setKeyEdited] = useState(seen !== undefined);
  const [clash, setClash] = useState<FieldChanged>();
  const [timesLoaded, setTimesLoaded] = useState(0);
  const [setAside] = useState(() => new Map<string, object>());
  const [unchanged] = useState(chosen);
  const body = useRef<HTMLDivElement>(null);

  const owner = fieldsById.get(ownerId ?? '');
  const level = owner?.columns ?? top;
  const otherKeys = level.inOrder
    .filter(({ definition }) => definition.id !== seen?.id)
    .map(({ key }) => key);
  const key = isKeyEdited ? chosen.key : freeKey(keyFromLabel(chosen.label), otherKeys);
  const keyError =
    key &&
    (keyProblem(key) ?? (freeKey(key, otherKeys) === key ? undefined : 'Another field here has this key.'));
  const change = (part: Partial<Settings>): void => {
    if ('convertUnits' in part) setConversionChosen(true);
    setSettings((before) => ({ ...before, ...part }));
  };
  const settings =
    chosen.type === 'FORMULA' && !isConversionChosen
      ? { ...chosen, convertUnits: convertsWell(level, chosen) || undefined }
      : chosen;
  const fieldKey = seen?.key ?? (keyError ? '' : key);
  const place = useExpressionPlace(version, ownerId, fieldKey, settings);
  if (fieldId !== undefined && !opened) return null;

  const save = async (): Promise<void> => {
    if (body.current?.querySelector('[data-unreadable]')) throw new Error('Mend the marked value first.');
    const field = tidied({ ...settings, key });
    try {
      await (seen
        ? updateField(version, seen, field)
        : addField(
            version,
            { ...field, fields: field.type === 'TABLE' ? opened?.definition.fields : undefined },
            ownerId,
          ));
    } catch (error) {
      if (!(error instanceof FieldChanged)) throw error;
      setClash(error);
      return;
    }
    onClose();
  };
  const settle = (theirs: Field | undefined, keep: 'mine' | 'theirs'): void => {
    setSeen(theirs);
    setClash(undefined);
    if (keep === 'mine') return;
    if (!theirs) return onClose();
    setSettings(settingsOf(theirs));
    setTimesLoaded(timesLoaded + 1);
  };

  const lostColumns = settings.type === 'TABLE' ? 0 : (seen?.fields?.length ?? 0);
  const title = seen ? `Edit ${seen.label}` : owner ? `Add field to ${owner.definition.label}` : 'Add field';
  return (
    <Dialog
      title={title}
      closeOnEscape={sameJson(tidied(settings), tidied(unchanged))}
      size={680}
      onClose={onClose}
    >
      <div ref={body} key={timesLoaded}>
        <ActionForm submitLabel={seen ? 'Save field' : 'Add field'} act={save} onCancel={onClose}>
          <SimpleGrid cols={2}>
            <TextInput
              label="Label"
              value={settings.label}
              required
              autoComplete="off"
              data-autofocus
              onChange={({ target }) => change({ label: target.value })}
            />
            <TextInput
              label="Key"
              description={
                seen ? 'Formulas that use it follow a change.' : 'Its name in formulas and exports.'
              }
              leftSection="@"
              classNames={{ input: 'code' }}
              value={key}
              error={keyError}
              required
              autoComplete="off"
              autoCapitalize="none"
              spellCheck={false}
              onChange={({ target }) => {
                setKeyEdited(true);
                change({ key: target.value });
              }}
            />
          </SimpleGrid>
          <TypeSelect
            value={settings.type}
            allowsTable={level.depth < LIMITS.tableDepth}
            onChange={(type) => setSettings(withType(chosen, type, setAside))}
          />
          {lostColumns > 0 && (
            <Alert color="yellow">
              Its {counted(lostColumns, 'field')} will be deleted when it stops being a table.
            </Alert>
          )}
          {settings.type === 'TABLE' && !seen && (
            <Text size="sm" c="dimmed">
              Once the table is added, you add its fields below it. Each becomes a column.
            </Text>
          )}
          {settings.type === 'FORMULA' && (
            <OnDemand height={112}>
              <FormulaEditor
                {...place}
                purpose="FORMULA"
                label="Formula"
                value={settings.expression ?? ''}
                onChange={(expression) => change({ expression })}
              />
            </OnDemand>
          )}
          <TypeOptions settings={settings} columns={seen?.fields} change={change} />
          <TextInput
            label="Help text"
            value={settings.help ?? ''}
            autoComplete="off"
            onChange={({ target }) => change({ help: target.value })}
          />
          {settings.type !== 'FORMULA' && (
            <Checkbox
              label="Optional: the form can be submitted without it"
              checked={settings.optional}
              onChange={({ target }) => change({ optional: target.checked })}
            />
          )}
          <RulesInput place={place} settings={settings} change={change} />
          <OfferRounding version={version} place={place} checks={settings.checks} change={change} />
          {clash && <Clash clash={clash} seen={seen} settle={(keep) => settle(clash.theirs, keep)} />}
        </ActionForm>
      </div>
    </Dialog>
  );
}
