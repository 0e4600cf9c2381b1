import { characterCount } from '@benchform/formula';
import { Invalid, wrongType } from '../../basics/invalid';
import { countProblems } from './bounds';
import type { FieldType } from './field-type';

export const text: FieldType = {
  description: 'A line of text.',
  kind: 'text',
  options: ['defaultValue', 'minLength', 'maxLength'],
  holds: { kind: 'single', type: 'text' },
  reader:
    ({ minLength = 0, maxLength = Infinity }) =>
    (sent) => {
      if (typeof sent !== 'string') return wrongType('text', sent);
      const length = characterCount(sent);
      if (length >= minLength && length <= maxLength) return sent;
      const allowed = length < minLength ? `at least ${minLength}` : `at most ${maxLength}`;
      return new Invalid('OUT_OF_RANGE', `The length must be ${allowed}, but is ${length}.`);
    },
  optionProblems: (field) => countProblems(field, 'minLength', 'maxLength'),
};

export const longText: FieldType = { ...text, description: 'Text of several lines.' };
