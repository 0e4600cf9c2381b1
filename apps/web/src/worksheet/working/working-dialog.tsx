import './working.css';
import {
  type Calculation,
  type ExplainedCell,
  explainCell,
  isFormula,
  plotOfLine,
  Refusal,
  type Working,
} from '@benchform/form-engine';
import { Alert, Button, Group, Stack, Text, UnstyledButton } from '@mantine/core';
import { ArrowLeft, ChevronRight } from 'lucide-react';
import { type ReactNode, useState } from 'react';
import { formatShown, withUnit } from '../../fields/kinds';
import { Dialog } from '../../platform/widgets/dialogs';
import { Message } from '../../platform/widgets/states';
import { describeFailure, describePath } from '../document/paths';
import { CurveChart } from './curve-chart';

const MOST_LISTED = 100;

/** Nothing when its row has meanwhile been removed. */
function workingOf(calculation: Calculation, path: string): Working | undefined {
  try {
    return explainCell(calculation, path);
  } catch (thrown) {
    if (thrown instanceof Refusal) return undefined;
    throw thrown;
  }
}

/** With every stored digit, whatever the field shows. */
function inFull({ value, digits, field, isHidden }: ExplainedCell): string {
  return isHidden
    ? 'hidden, so empty'
    : withUnit(formatShown(digits ?? value, field), field.definition) || 'empty';
}

export function WorkingDialog({
  calculation,
  path,
  onClose,
}: {
  readonly calculation: Calculation;
  readonly path: string;
  readonly onClose: () => void;
}): ReactNode {
  const [trail, setTrail] = useState<string[]>([]);
  const working = workingOf(calculation, trail.at(-1) ?? path);
  if (!working) return null;
  const { top } = calculation.version;
  const { steps, inputs, inputCount, problem } = working;
  return (
    <Dialog
      title={`Working of ${describePath(top, working.path)}`}
      size={720}
      zIndex={340}
      closeOnClickOutside
      onClose={onClose}
    >
      <Stack key={working.path} className="working">
        {trail.length > 0 && (
          <Button
            variant="subtle"
            size="xs"
            mr="auto"
            leftSection={<ArrowLeft size={16} />}
            autoFocus
            onClick={() => setTrail(trail.slice(0, -1))}
          >
            Back
          </Button>
        )}
        <div className="working-result">
          <code>{working.expression}</code>
          <code>= {working.withValues}</code>
          {!problem && <strong>= {inFull(working)}</strong>}
        </div>
        {problem && (
          <Alert color="red" p="sm">
            <Message>{describeFailure(top, problem)}</Message>
          </Alert>
        )}
        {steps.length > 1 && (
          <section>
            <h3>Steps</h3>
            <ol>
              {steps.map((step, index) => (
                <li key={index} title={step.expression}>
                  <code>
                    {step.withValues} <span className="dimmed">→</span> <b>{step.result}</b>
                  </code>
                </li>
              ))}
            </ol>
          </section>
        )}
        {[...working.fits.map(plotOfLine), ...working.curves].map(
          (plot, index) => plot && <CurveChart key={index} plot={plot} top={top} digits={15} />,
        )}
        {inputs.length > 0 && (
          <section>
            <h3>What it read</h3>
            <ul>
              {inputs.slice(0, MOST_LISTED).map((input) => {
                const line = (
                  <>
                    <span>{describePath(top, input.path)}</span>
                    <b>
                      {calculation.failures.has(input.path) && !input.isHidden ? 'failed' : inFull(input)}
                    </b>
                  </>
                );
                return (
                  <li key={input.path}>
                    {isFormula(input.field) ? (
                      <UnstyledButton onClick={() => setTrail([...trail, input.path])}>
                        {line}{' '}
                        <span className="origin">
                          calculated <ChevronRight size={14} />
                        </span>
                      </UnstyledButton>
                    ) : (
                      <div>
                        {line} <span className="origin dimmed">entered</span>
                      </div>
                    )}
                  </li>
                );
              })}
            </ul>
            {inputCount > MOST_LISTED && (
              <Text size="sm" c="dimmed" mt="xs">
                and {inputCount - MOST_LISTED} more
              </Text>
            )}
          </section>
        )}
        <Group justify="flex-end" gap="xs">
          <Button onClick={onClose}>Done</Button>
        </Group>
      </Stack>
    </Dialog>
  );
}
