import './formula-editor.css';
import { isBlank, type PlacedField, validateFormula } from '@benchform/form-engine';
import { ActionIcon, Badge, Group, Input } from '@mantine/core';
import { useDebouncedValue } from '@mantine/hooks';
import { useMutation } from '@tanstack/react-query';
import { CircleAlert, CircleCheck } from 'lucide-react';
import { type ReactNode, useMemo, useState } from 'react';
import { graphql, send } from '../api/graphql';
import { Message } from '../shell/states';
import type { Version } from '../versions/version';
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
      }
    }
  }
`);

const TYPE_NAMES: Readonly<Record<string, string>> = {
  number: 'number',
  text: 'text',
  boolean: 'yes or no',
  date: 'date',
  datetime: 'date and time',
};

interface FormulaEditorProps {
  readonly version: Version;
  readonly table: PlacedField | undefined;
  readonly fieldKey: string | undefined;
  readonly value: string;
  readonly onChange: (expression: string) => void;
}

/** Checks in the browser while typing. The button asks the server, which sees the draft as it is stored now. */
export default function FormulaEditor({
  version,
  table,
  fieldKey: key,
  value,
  onChange,
}: FormulaEditorProps): ReactNode {
  const { compiled } = version;
  const [given, setGiven] = useState({ text: value });
  const [settled] = useDebouncedValue(value, 250);
  const live = useMemo(
    () =>
      isBlank(settled)
        ? { issues: [], resultType: undefined }
        : validateFormula(compiled.fields, { expression: settled, table: table?.path, key }),
    [compiled, settled, table, key],
  );
  const validation = useMutation({
    mutationFn: async (expression: string) =>
      (await send(VALIDATE, { input: { versionId: version.id, expression, table: table?.path, key } }))
        .validateFormula,
  });
  const isAsked = validation.variables === value;
  const verdict = isAsked ? validation.data : undefined;
  const resultType = TYPE_NAMES[verdict?.resultType?.toLowerCase() ?? live.resultType ?? ''];
  const lines = [
    ...(verdict?.valid ? [{ severity: 'NONE', message: 'The formula is valid.' }] : []),
    ...(isAsked && validation.error ? [{ severity: 'ERROR', message: validation.error.message }] : []),
    ...(verdict ?? live).issues,
  ];

  return (
    <div>
      <Group justify="space-between" mb={2} pr={44}>
        <Input.Label component="div">Formula</Input.Label>
        {resultType && (
          <Badge variant="light" color="gray">
            Result: {resultType}
          </Badge>
        )}
      </Group>
      <Group gap="xs" align="flex-start" wrap="nowrap">
        <CodeBox
          given={given}
          issues={live.issues}
          onChange={onChange}
          complete={(context) => complete(context, table?.columns ?? compiled.top, key)}
        />
        <ActionIcon
          variant="default"
          aria-label="Validate formula"
          title="Validate formula"
          onClick={() => validation.mutate(value)}
        >
          <CircleCheck size={18} />
        </ActionIcon>
      </Group>
      <div role="status" aria-label="Verdict" className="verdict">
        {lines.map(({ severity, message }, index) => (
          <div key={index} className="field-issue" data-severity={severity}>
            {severity === 'NONE' ? <CircleCheck size={14} /> : <CircleAlert size={14} />}
            <span>
              <Message>{message}</Message>
            </span>
          </div>
        ))}
        {lines.length === 0 && (
          <Input.Description mt={5}>
            <Message>
              {table
                ? '`@key` is a cell of this row, and `@@key` a field outside the table.'
                : '`@key` is a field, and `@table[].key` a whole column, as in `mean(@samples[].mass)`.'}
            </Message>
          </Input.Description>
        )}
      </div>
      <DescribeFormula
        place={{ versionId: version.id, table: table?.path, key }}
        onCandidate={(candidate) => {
          const text = candidate.replace(/\r\n?/g, '\n');
          setGiven({ text });
          validation.mutate(text);
        }}
      />
    </div>
  );
}
