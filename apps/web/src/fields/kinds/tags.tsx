import type { Tag } from '@benchform/form-engine';
import { Tags } from 'lucide-react';
import { readTag, TagBox, tagText } from '../tags/tags';
import type { FieldKind } from './field-kind';
import { wrapping } from './wrapping';

export const tags: FieldKind = {
  name: 'Tags',
  group: 'Lab data',
  hint: 'Keys with values',
  icon: Tags,
  format: (list: Tag[]) => list.map(tagText).join('; '),
  parse: (typed) =>
    typed
      .split(/[;\n]/)
      .filter((text) => text.trim())
      .map(readTag),
  Input: (cell) => (
    <TagBox
      {...wrapping(cell)}
      data-path={cell.path}
      readOnly={cell.readOnly}
      comboboxProps={{ zIndex: 320 }}
      tags={cell.value as Tag[]}
      onChange={(list) => cell.doc.set(cell.rowId, cell.field, list)}
    />
  ),
  inSheet: 'dialog',
  width: 112,
  limits: null,
};
