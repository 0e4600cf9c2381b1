import { ToggleLeft } from 'lucide-react';
import { OptionSelect } from './choice';
import type { FieldKind, Option } from './field-kind';

const ANSWERS: readonly Option[] = [
  { value: 'true', label: 'Yes' },
  { value: 'false', label: 'No' },
];

export const boolean: FieldKind = {
  name: 'Yes or no',
  group: 'Simple',
  hint: 'A boolean, unanswered until one is picked',
  icon: ToggleLeft,
  format: (value: boolean) => (value ? 'Yes' : 'No'),
  parse: String,
  // Not a tick box, which cannot tell "no" from "not yet looked at".
  Input: (cell) => <OptionSelect cell={cell} options={ANSWERS} />,
  inSheet: () => ANSWERS,
  width: 112,
  limits: null,
};
