import type { Json } from '@benchform/form-engine';
import { Alert, Button } from '@mantine/core';
import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { formatWithUnit } from '../../fields/kinds';
import { ask } from '../../platform/widgets/dialogs';
import { describePath } from '../../worksheet/document/paths';
import type { Autosave } from '../autosave/autosave';
import { attemptOf, saveEdits } from '../autosave/stored-form';
import { ReasonInput } from './reason-input';

/** One fewer than a stored form is read with, to know whether there are more. */
const MOST_LISTED = 10;

export const CORRECTED =
  'This record holds results that an earlier release calculated wrongly. The corrected ones are shown below.';

/** A line for each result that the record holds and that is now calculated otherwise. */
export function describeCorrections({ stored, doc }: Autosave): string[] {
  const { top, fieldsById } = doc.live.version;
  return stored.corrections.map(({ path, fieldId, stored: held, corrected }, index) => {
    const field = fieldsById.get(fieldId)?.definition;
    const write = (value: unknown): string => (field && formatWithUnit(value as Json, field)) || 'no result';
    return index === MOST_LISTED
      ? 'And more.'
      : `${describePath(top, path)}: recorded as ${write(held)}, corrected to ${write(corrected)}.`;
  });
}

interface CorrectionsProps {
  readonly autosave: Autosave;
  readonly mayStore: boolean;
}

export function Corrections({ autosave, mayStore }: CorrectionsProps): ReactNode {
  const lines = describeCorrections(autosave);
  if (lines.length === 0) return null;
  const isSubmitted = autosave.stored.status === 'SUBMITTED';
  const askToStore = (): void =>
    ask({
      title: 'Record the corrected results?',
      text: `The history keeps the old results.${isSubmitted ? ' Any signature on the form is superseded.' : ''}`,
      submitLabel: 'Record results',
      inputs: isSubmitted && <ReasonInput required data-autofocus />,
      act: async (sent) => autosave.adopt(await saveEdits(attemptOf(autosave.stored, [], sent('reason')))),
    });
  return (
    <Alert
      color="yellow"
      mb="md"
      icon={<TriangleAlert size={18} />}
      role="status"
      aria-label="Corrected results"
    >
      {CORRECTED}
      <ul className="corrections">
        {lines.map((line) => (
          <li key={line}>{line}</li>
        ))}
      </ul>
      {mayStore && (
        <Button variant="default" onClick={askToStore}>
          Record the corrected results
        </Button>
      )}
    </Alert>
  );
}
