import { Invalid, wrongType } from '../../basics/invalid';
import { quote } from '../../basics/json';
import type { FieldType } from './field-type';

export const boolean: FieldType = {
  description: 'True or false, or null while unanswered.',
  kind: 'boolean',
  options: ['defaultValue'],
  holds: { kind: 'single', type: 'boolean' },
  reader: () => (sent) => {
    if (typeof sent === 'boolean') return sent;
    if (typeof sent !== 'string') return wrongType('true or false', sent);
    if (/^(true|yes|y|1)$/i.test(sent.trim())) return true;
    if (/^(false|no|n|0)$/i.test(sent.trim())) return false;
    return new Invalid('UNREADABLE', `${quote(sent)} is neither yes nor no.`);
  },
};
