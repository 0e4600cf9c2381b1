import './test-cases.css';
import {
  cellOf,
  cellPath,
  type Cells,
  type FormLevel,
  Invalid,
  isFormula,
  isQualified,
  type Json,
  type PlacedField,
  readMaybeQualified,
  readNumberText,
  rowsOf,
  sameJson,
  withoutDigits,
} from '@benchform/form-engine';
import { Checkbox, Stack, TextInput } from '@mantine/core';
import { formatNumber, holdsNumber } from '../../fields/kinds/number';
import { unitSection } from '../../fields/kinds/wrapping';
import { graphql, send } from '../../platform/api/graphql';
import { DECIMAL_MARK } from '../../platform/locale';
import { ask } from '../../platform/widgets/dialogs';
import type { FormDocument } from '../../worksheet/document/form-document';
import { describePath } from '../../worksheet/document/paths';
import type { SavedCase } from './test-cases';

const SAVE = graphql(`
  mutation SaveTestCase($versionId: ID!, $testCase: TestCaseInput!) {
    saveTestCase(versionId: $versionId, testCase: $testCase) {
      id
    }
  }
`);

const MOST_OFFERED = 100;

interface Result {
  readonly path: string;
  readonly field: PlacedField;
  readonly value: Json;
}

/** Those of each level before those in its tables. */
function resultsIn(level: FormLevel, cells: Cells, rowPath = ''): Result[] {
  return [
    ...level.inOrder
      .filter(isFormula)
      .map((field) => ({ field, path: cellPath(rowPath, field.key), value: cellOf(cells, field) })),
    ...level.tables.flatMap((table) =>
      rowsOf(cells, table).flatMap((row, place) =>
        resultsIn(table.columns, row, `${cellPath(rowPath, table.key)}[${place}]`),
      ),
    ),
  ];
}

const asText = (value: unknown): string =>
  typeof value === 'number' || isQualified(value)
    ? formatNumber(value)
    : String((value as string | boolean | null) ?? '');

/** Each result starts as what is calculated now, and can be typed over with what it should be. */
export function askToSaveCase(versionId: string, doc: FormDocument, replaced: SavedCase | undefined): void {
  if (doc.unreadable.length > 0) throw new Error('Mend the marked value first.');
  const { top } = doc.live.version;
  const values = structuredClone(withoutDigits(top, doc.live.top.cells));
  const earlier = new Map(replaced?.expected.map(({ path, value }) => [path, value]));
  const results = resultsIn(top, values).filter(
    ({ path }, index) => index < MOST_OFFERED || earlier.has(path),
  );
  if (results.length === 0) throw new Error('There is no calculated result to expect yet.');

  const read = ({ path, field }: Result, typed: string): unknown => {
    if (typed.trim() === '') return null;
    const value = holdsNumber(field)
      ? readMaybeQualified(typed, field.definition.allowQualifiers, (digits) =>
          readNumberText(digits as string, { decimalMark: DECIMAL_MARK }),
        )
      : typed;
    if (value instanceof Invalid) throw new Error(`${describePath(top, path)}: ${value.message}`);
    return value;
  };
  ask({
    title: replaced ? `Update ${replaced.name}` : 'Save as a test case',
    text: 'Type over a result with what you worked out yourself. The version can be published only while every case gives what it expects.',
    submitLabel: 'Save case',
    size: 'lg',
    inputs: (
      <>
        <TextInput
          name="name"
          label="Name"
          required
          autoComplete="off"
          data-autofocus
          defaultValue={replaced?.name}
        />
        <Stack gap={6} role="group" aria-label="Expected results">
          {results.map(({ path, field, value }) => (
            <div key={path} className="expected">
              <Checkbox
                name={`use ${path}`}
                label={describePath(top, path)}
                defaultChecked={replaced ? earlier.has(path) : !doc.calculation?.failures.has(path)}
              />
              <TextInput
                name={`value ${path}`}
                aria-label={`Expected ${describePath(top, path)}`}
                placeholder="empty"
                autoComplete="off"
                defaultValue={asText(value)}
                description={
                  earlier.has(path) &&
                  !sameJson(earlier.get(path), value) &&
                  `It expected ${asText(earlier.get(path)) || 'empty'}.`
                }
                {...unitSection(field.definition.unit)}
              />
            </div>
          ))}
        </Stack>
      </>
    ),
    act: (sent) => {
      const expected = results
        .filter(({ path }) => sent(`use ${path}`))
        .map((each) => ({ path: each.path, value: read(each, sent(`value ${each.path}`)) }));
      return send(SAVE, { versionId, testCase: { id: replaced?.id, name: sent('name'), values, expected } });
    },
  });
}
