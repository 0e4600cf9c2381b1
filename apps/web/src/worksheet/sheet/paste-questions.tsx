import { type DecimalMark, isFormula, type PlacedField } from '@benchform/form-engine';
import { Button, Group, Text } from '@mantine/core';
import { modals } from '@mantine/modals';

interface Answer<Value> {
  readonly label: string;
  readonly outcome: string;
  readonly value: Value;
}

/** Closing it with no answer pastes nothing. */
function askWhich<Value>(
  title: string,
  answers: readonly Answer<Value>[],
  then: (value: Value) => void,
): void {
  const id: string = modals.open({
    title,
    size: 'lg',
    zIndex: 330,
    children: answers.map(({ label, outcome, value }) => (
      <Group key={label} justify="space-between" wrap="nowrap" className="paste-answer">
        <Text size="sm">{outcome}</Text>
        <Button
          variant="default"
          flex="none"
          onClick={() => {
            modals.close(id);
            then(value);
          }}
        >
          {label}
        </Button>
      </Group>
    )),
  });
}

/** The block crosses a result, and only the user knows whether it has a column for that. */
export function askAboutResults(
  asShown: readonly PlacedField[],
  entered: readonly PlacedField[],
  then: (columns: readonly PlacedField[]) => void,
): void {
  const answer = (label: string, value: readonly PlacedField[]): Answer<readonly PlacedField[]> => ({
    label,
    value,
    outcome: value.map((field) => field.definition.label + (isFormula(field) ? ' (ignored)' : '')).join(', '),
  });
  askWhich(
    'Which columns does the block hold?',
    [answer('Pass over the results', entered), answer('It includes the results', asShown)],
    then,
  );
}

/** `readings` gives a few of the block's numbers, as they would be read with that mark. */
export function askAboutMark(
  readings: (mark: DecimalMark) => string[],
  then: (mark: DecimalMark) => void,
): void {
  const answer = (label: string, value: DecimalMark): Answer<DecimalMark> => ({
    label,
    value,
    outcome: readings(value).join('\n'),
  });
  askWhich(
    'Which decimal mark does the block use?',
    [answer('Decimal comma', ','), answer('Decimal point', '.')],
    then,
  );
}
