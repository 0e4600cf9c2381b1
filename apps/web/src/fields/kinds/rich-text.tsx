import { Input } from '@mantine/core';
import { Pilcrow } from 'lucide-react';
import { lazy } from 'react';
import { OnDemand } from '../../platform/widgets/states';
import type { FieldKind } from './field-kind';
import { plainText, type RichNode, showRichText } from './rich-text-view';
import { wrapping } from './wrapping';

const loadEditor = (): Promise<typeof import('./rich-text-editor')> => import('./rich-text-editor');
const RichTextEditor = lazy(loadEditor);

export const richText: FieldKind = {
  name: 'Rich text',
  group: 'Structured',
  hint: 'Text with lists, emphasis and subscripts',
  icon: Pilcrow,
  format: ({ doc }: { doc: RichNode }) => plainText(doc),
  parse: (typed) => {
    const content = typed
      .split('\n')
      .map((text) => ({ type: 'paragraph', content: text ? [{ type: 'text', text }] : [] }));
    return { format: 1, doc: { type: 'doc', content } };
  },
  Input: (cell) => (
    <Input.Wrapper {...wrapping(cell)} labelElement="div">
      <div className="rich-box">
        <OnDemand height={110}>
          {cell.readOnly ? showRichText(cell.value) : <RichTextEditor {...cell} />}
        </OnDemand>
      </div>
    </Input.Wrapper>
  ),
  wide: true,
  inSheet: 'dialog',
  width: 112,
  limits: null,
  print: showRichText,
  prepare: loadEditor,
};
