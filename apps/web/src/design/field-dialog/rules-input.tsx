import { type Check, LIMITS } from '@benchform/form-engine';
import { Button, CloseButton, Group, NativeSelect, TextInput } from '@mantine/core';
import { Eye, Flag } from 'lucide-react';
import { lazy, type ReactNode, useState } from 'react';
import { OnDemand } from '../../platform/widgets/states';
import type { ExpressionPlace } from '../formula-editor/formula-editor';
import type { Settings } from './settings';

const FormulaEditor = lazy(() => import('../formula-editor/formula-editor'));

const SEVERITIES = [
  { value: 'ERROR', label: 'Blocks submitting' },
  { value: 'WARNING', label: 'Only flags' },
];

interface RulesInputProps {
  readonly place: ExpressionPlace;
  readonly settings: Settings;
  readonly change: (part: Partial<Settings>) => void;
}

/** When a field is shown, and what flags it. */
export function RulesInput({
  place,
  settings: { visibleIf, checks = [] },
  change,
}: RulesInputProps): ReactNode {
  // An editor holds its own text, so those after a removed check must start afresh.
  const [removals, setRemovals] = useState(0);
  const changeCheck = (index: number, part: Partial<Check>): void =>
    change({ checks: checks.map((check, at) => (at === index ? { ...check, ...part } : check)) });
  const removeCheck = (index: number): void => {
    setRemovals(removals + 1);
    change({ checks: checks.toSpliced(index, 1) });
  };
  return (
    <>
      {visibleIf !== undefined && (
        <div className="rule">
          <OnDemand height={90}>
            <FormulaEditor
              {...place}
              purpose="CONDITION"
              label="Show only if"
              value={visibleIf}
              onChange={(text) => change({ visibleIf: text })}
            />
          </OnDemand>
          <CloseButton aria-label="Remove the condition" onClick={() => change({ visibleIf: undefined })} />
        </div>
      )}
      {checks.map(({ expression, message, severity }, index) => (
        <div
          key={`${removals} ${index}`}
          className="rule"
          role="group"
          aria-label={`Settings of check ${index + 1}`}
        >
          <OnDemand height={90}>
            <FormulaEditor
              {...place}
              purpose="CHECK"
              label={`Check ${index + 1}`}
              value={expression}
              onChange={(text) => changeCheck(index, { expression: text })}
            />
          </OnDemand>
          <CloseButton aria-label={`Remove check ${index + 1}`} onClick={() => removeCheck(index)} />
          <Group gap="xs">
            <TextInput
              label="Message"
              flex={1}
              required
              autoComplete="off"
              value={message}
              onChange={({ target }) => changeCheck(index, { message: target.value })}
            />
            <NativeSelect
              label="When it fails"
              data={SEVERITIES}
              value={severity}
              onChange={({ target }) => changeCheck(index, { severity: target.value as Check['severity'] })}
            />
          </Group>
        </div>
      ))}
      <Group gap="xs">
        {checks.length < LIMITS.checks && (
          <Button
            variant="default"
            size="xs"
            leftSection={<Flag size={14} />}
            onClick={() =>
              change({ checks: [...checks, { expression: '', message: '', severity: 'ERROR' }] })
            }
          >
            Add a check
          </Button>
        )}
        {visibleIf === undefined && (
          <Button
            variant="default"
            size="xs"
            leftSection={<Eye size={14} />}
            onClick={() => change({ visibleIf: '' })}
          >
            Add a condition
          </Button>
        )}
      </Group>
    </>
  );
}
