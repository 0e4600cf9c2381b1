import { Input, Skeleton } from '@mantine/core';
import { Pilcrow } from 'lucide-react';
import { createElement, Fragment, lazy, type ReactNode, Suspense } from 'react';
import type { FieldKind } from './field-kind';
import { wrapping } from './wrapping';

const RichTextEditor = lazy(() => import('./rich-text-editor'));

interface RichNode {
  readonly type: string;
  readonly text?: string;
  readonly attrs?: { readonly level?: number; readonly start?: number; readonly href?: string };
  readonly marks?: readonly RichNode[];
  readonly content?: readonly RichNode[];
}

const TAGS: Readonly<Record<string, string>> = {
  ...{
    paragraph: 'p',
    blockquote: 'blockquote',
    bulletList: 'ul',
    orderedList: 'ol',
    listItem: 'li',
    codeBlock: 'pre',
  },
  ...{
    horizontalRule: 'hr',
    hardBreak: 'br',
    bold: 'strong',
    italic: 'em',
    underline: 'u',
    strike: 's',
    code: 'code',
  },
  ...{ subscript: 'sub', superscript: 'sup', link: 'a' },
};

function element({ type, attrs = {} }: RichNode, ...children: ReactNode[]): ReactNode {
  const tag = type === 'heading' ? `h${attrs.level ?? 1}` : TAGS[type];
  return tag
    ? createElement(tag, { href: attrs.href, start: attrs.start }, ...children)
    : createElement(Fragment, null, ...children);
}

/** Shows a document without loading the editor. The engine has checked its nodes and links. */
function render(node: RichNode): ReactNode {
  const inner = node.text ?? element(node, ...(node.content ?? []).map(render));
  return (node.marks ?? []).reduce<ReactNode>((marked, mark) => element(mark, marked), inner);
}

function plainText({ text, content = [] }: RichNode): string {
  return text ?? content.map(plainText).join(content.some((child) => child.text) ? '' : '\n');
}

const print = (value: unknown): ReactNode => (
  <div className="rich-text">{value ? render((value as { doc: RichNode }).doc) : null}</div>
);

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
        <Suspense fallback={<Skeleton height={110} />}>
          {cell.readOnly ? print(cell.value) : <RichTextEditor {...cell} />}
        </Suspense>
      </div>
    </Input.Wrapper>
  ),
  wide: true,
  inSheet: 'dialog',
  print,
};
