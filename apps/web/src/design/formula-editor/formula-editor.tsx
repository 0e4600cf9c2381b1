import './formula-editor.css';
import {
  type CompiledVersion,
  isBlank,
  type Purpose,
  type Rewrite,
  sameJson,
  validateFormula,
} from '@benchform/form-engine';
import { ActionIcon, Badge, Button, Group, Input } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { CircleAlert, CircleCheck } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { RESULT_NAMES } from '../../fields/kinds/formula';
import { graphql, send } from '../../platform/api/graphql';
import { Message } from '../../platform/widgets/states';
import { CodeBox } from './code-box';
import { complete } from './completion';
import { DescribeFormula } from './describe-formula';

const VALIDATE = graphql(`
  query ValidateFormula($input: ValidateFormulaInput!) {
    validateFormula(input: $input) {
      valid
      resultType
      issues {
        severity
        message
        rewrites {
          start
          end
          text
        }
      }
    }
  }
`);

export interface ExpressionPlace {
  readonly versionId: string;
  /** The draft, with the field as it is being edited. */
  readonly compiled: CompiledVersion;
  /** The table's path. */
  readonly table: string | undefined;
  /** Empty while it has none. */
  readonly fieldKey: string;
}

interface FormulaEditorProps extends ExpressionPlace {
  readonly purpose: Purpose;
  readonly label: string;
  readonly value: string;
  readonly onChange: (expression: string) => void;
}

/** Checks in the browser while typing. The button asks the server, which sees the draft as it is stored now. */
export default function FormulaEditor({
  versionId,
  compiled,
  table,
  fieldKey: key,
  purpose,
  label,
  value,
  onChange,
}: FormulaEditorProps): ReactNode {
  const level = [...compiled.fieldsById.values()].find(({ path }) => path === table)?.columns ?? compiled.top;
  const {
    unit = '',
    convertUnits = false,
    allowQualifiers = false,
  } = level.fields.get(key)?.definition ?? {};
  const options = { unit, convertUnits, allowQualifiers };
  const isFormula = purpose === 'FORMULA';
  const [given, setGiven] = useState({ text: value });
  const [settled] = useDebouncedValue(value, 250);
  const live = useMemo(
    () =>
      isBlank(settled)
        ? { issues: [], resultType: undefined }
        : validateFormula(compiled.fields, { expression: settled, table, key, purpose }),
    [compiled, settled, table, key, purpose],
  );
  const validation = useMutation({
    mutationFn: async (asked: typeof options & { expression: string }) =>
      (await send(VALIDATE, { input: { versionId, table, key, ...asked } })).validateFormula,
  });
  const validate = (expression: string): void => validation.mutate({ expression, ...options });
  const isAsked = sameJson(validation.variables, { expression: value, ...options });
  const verdict = isAsked ? validation.data : undefined;
  const type = (verdict?.resultType?.toLowerCase() as typeof live.resultType) ?? live.resultType;
  const resultType = type && RESULT_NAMES[type];
  // A rewrite's span is in the text that was checked.
  const isCurrent = verdict !== undefined || settled === value;
  const apply = ({ start, end, text }: Rewrite): void =>
    setGiven({ text: value.slice(0, start) + text + value.slice(end) });
  const lines: { severity: string; message: string; rewrites?: readonly Rewrite[] | null }[] = [
    ...(verdict?.valid ? [{ severity: 'NONE', message: 'The formula is valid.' }] : []),
    ...(isAsked && validation.error ? [{ severity: 'ERROR', message: validation.error.message }] : []),
    ...(verdict ?? live).issues,
  ];

  return (
    <div>
      <Group justify="space-between" mb={2} pr={44}>
        <Input.Label component="div">{label}</Input.Label>
        {resultType && isFormula && <Badge color="gray">Result: {resultType}</Badge>}
      </Group>
      <Group gap="xs" align="flex-start" wrap="nowrap">
        <CodeBox
          label={label}
          given={given}
          issues={live.issues}
          onChange={onChange}
          complete={(context) => complete(context, level, purpose === 'CHECK' ? undefined : key)}
        />
        {isFormula && (
          <ActionIcon
            variant="default"
            aria-label="Validate formula"
            title="Validate formula"
            onClick={() => validate(value)}
          >
            <CircleCheck size={18} />
          </ActionIcon>
        )}
      </Group>
      <div role="status" aria-label={isFormula ? 'Verdict' : `Problems of ${label}`} className="verdict">
        {lines.map(({ severity, message, rewrites }, index) => (
          <div key={index} className="field-issue" data-severity={severity}>
            {severity === 'NONE' ? <CircleCheck size={14} /> : <CircleAlert size={14} />}
            <span>
              <Message>{message}</Message>
              {rewrites && (
                <span className="rewrites">
                  {rewrites.map((rewrite) => (
                    <Button
                      key={rewrite.text}
                      variant="default"
                      size="xs"
                      disabled={!isCurrent}
                      onClick={() => apply(rewrite)}
                    >
                      {nameOf(rewrite, settled)}
                    </Button>
                  ))}
                </span>
              )}
            </span>
          </div>
        ))}
        {lines.length === 0 && (
          <Input.Description mt={5}>
            <Message>{hintFor(purpose, table, key)}</Message>
          </Input.Description>
        )}
      </div>
      {isFormula && (
        <DescribeFormula
          place={{ versionId, table, key, unit, convertUnits }}
          onCandidate={(candidate) => {
            const text = candidate.replace(/\r\n?/g, '\n');
            setGiven({ text });
            validate(text);
          }}
        />
      )}
    </div>
  );
}

function nameOf({ start, end, text }: Rewrite, expression: string): string {
  return text.replace('-', '') ? `Write ${text.trim()}` : `Remove ${expression.slice(start, end).trim()}`;
}

function hintFor(purpose: Purpose, table: string | undefined, key: string): string {
  if (purpose === 'CHECK')
    return `True when all is well, as in \`98 <= @${key || 'key'} <= 102\`. A value that fails is still saved.`;
  if (purpose === 'CONDITION')
    return 'While this is not true, the field is hidden, not required, and empty to formulas.';
  return table
    ? '`@key` is a cell of this row, and `@@key` a field outside the table.'
    : '`@key` is a field, and `@table[].key` a whole column, as in `mean(@samples[].mass)`.';
}
