import { createElement, Fragment, type ReactNode } from 'react';

export interface RichNode {
  readonly type: string;
  readonly text?: string;
  readonly attrs?: Readonly<
    Partial<Record<'level' | 'start', number> & Record<'href' | 'formId' | 'versionId', string>>
  >;
  readonly marks?: readonly RichNode[];
  readonly content?: readonly RichNode[];
}

const TAGS: Readonly<Record<string, string>> = {
  paragraph: 'p',
  blockquote: 'blockquote',
  bulletList: 'ul',
  orderedList: 'ol',
  listItem: 'li',
  codeBlock: 'pre',
  horizontalRule: 'hr',
  hardBreak: 'br',
  bold: 'strong',
  italic: 'em',
  underline: 'u',
  strike: 's',
  code: 'code',
  subscript: 'sub',
  superscript: 'sup',
  link: 'a',
};

function element({ type, attrs = {} }: RichNode, ...children: ReactNode[]): ReactNode {
  const tag = type === 'heading' ? `h${attrs.level ?? 1}` : TAGS[type];
  return tag
    ? createElement(tag, { href: attrs.href, start: attrs.start }, ...children)
    : createElement(Fragment, null, ...children);
}

/** Shows a document without loading the editor. The engine has checked its nodes and links. */
function render(node: RichNode): ReactNode {
  if (node.type === 'formBlock') {
    const formId = node.attrs?.formId;
    return (
      <p className="dimmed">
        {formId ? (
          <a href={`/forms/${formId}`} target="_blank">
            [A form]
          </a>
        ) : (
          '[A form]'
        )}
      </p>
    );
  }
  const inner = node.text ?? element(node, ...(node.content ?? []).map(render));
  return (node.marks ?? []).reduce<ReactNode>((marked, mark) => element(mark, marked), inner);
}

export function plainText({ text, content = [] }: RichNode): string {
  return text ?? content.map(plainText).join(content.some((child) => child.text) ? '' : '\n');
}

export const showRichText = (value: unknown): ReactNode => (
  <div className="rich-text">{value ? render((value as { doc: RichNode }).doc) : null}</div>
);
