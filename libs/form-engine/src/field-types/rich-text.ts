import { isBlank, isTooLong } from '@benchform/formula';
import { Invalid, wrongType } from '../invalid';
import { isObject, type Json, quote } from '../json';
import { unstorableJson } from '../storable';
import type { FieldType } from './field-type';

type Attributes = Readonly<Record<string, (value: unknown) => boolean>>;

interface NodeRule {
  readonly children: readonly string[];
  readonly attributes?: Attributes;
}

const optionalText = (value: unknown): boolean => value === null || typeof value === 'string';
const BLOCKS = [
  'paragraph',
  'heading',
  'blockquote',
  'bulletList',
  'orderedList',
  'codeBlock',
  'horizontalRule',
];
const INLINE = ['text', 'hardBreak'];

// Stored documents use these names, so both lists may only grow.
const NODES = new Map<string, NodeRule>([
  ['doc', { children: BLOCKS }],
  ['paragraph', { children: INLINE }],
  [
    'heading',
    { children: INLINE, attributes: { level: (level) => [1, 2, 3, 4, 5, 6].includes(level as number) } },
  ],
  ['blockquote', { children: BLOCKS }],
  ['bulletList', { children: ['listItem'] }],
  ['orderedList', { children: ['listItem'], attributes: { start: Number.isInteger, type: optionalText } }],
  ['listItem', { children: BLOCKS }],
  ['codeBlock', { children: ['text'], attributes: { language: optionalText } }],
  ['horizontalRule', { children: [] }],
  ['hardBreak', { children: [] }],
  ['text', { children: [] }],
]);

const LINK: Attributes = {
  href: (href) => typeof href === 'string' && /^(https?:\/\/|mailto:)\S+$/i.test(href),
  target: optionalText,
  rel: optionalText,
  class: optionalText,
  title: optionalText,
};

const MARKS = new Map<string, Attributes>([
  ...['bold', 'italic', 'underline', 'strike', 'code', 'subscript', 'superscript'].map(
    (name): [string, Attributes] => [name, {}],
  ),
  ['link', LINK],
]);

/** Checks a document node by node, and collects its text on the way. */
class DocumentCheck {
  text = '';

  node(node: unknown, allowed: readonly string[]): string | undefined {
    if (!isObject(node) || typeof node.type !== 'string') return 'Each node must be an object with a `type`.';
    const { type, content = [], marks = [], attrs = {}, text, ...rest } = node;
    const rule = NODES.get(type);
    if (!rule) return `It has no node ${quote(type)}.`;
    if (!allowed.includes(type)) return `A ${type} node cannot stand there.`;
    if (!Array.isArray(content) || !Array.isArray(marks) || Object.keys(rest).length > 0) {
      return `A ${type} node is malformed.`;
    }
    if (type === 'text' ? typeof text !== 'string' || text === '' : text !== undefined) {
      return 'Every text node, and no other, must have `text`.';
    }
    if (marks.length > 0 && !INLINE.includes(type)) return `A ${type} node takes no marks.`;
    this.text += typeof text === 'string' ? text : '';

    let problem = attributeProblem(type, attrs, rule.attributes ?? {});
    for (const mark of marks) problem ??= markProblem(mark);
    for (const child of content) problem ??= this.node(child, rule.children);
    return problem;
  }
}

function markProblem(mark: unknown): string | undefined {
  if (!isObject(mark) || typeof mark.type !== 'string') return 'Each mark must be an object with a `type`.';
  const { type, attrs = {}, ...rest } = mark;
  const attributes = MARKS.get(type);
  if (!attributes) return `It has no mark ${quote(type)}.`;
  if (Object.keys(rest).length > 0) return `A ${type} mark is malformed.`;
  if (type === 'link' && !(isObject(attrs) && LINK.href?.(attrs.href))) {
    return 'A link must start with https://, http:// or mailto:.';
  }
  return attributeProblem(type, attrs, attributes);
}

function attributeProblem(type: string, sent: unknown, allowed: Attributes): string | undefined {
  if (!isObject(sent)) return `The \`attrs\` of ${type} must be an object.`;
  const wrong = Object.keys(sent).find(
    (name) => !Object.hasOwn(allowed, name) || !allowed[name]?.(sent[name]),
  );
  return wrong === undefined ? undefined : `The attribute ${quote(wrong)} of ${type} is not allowed as sent.`;
}

export const richText: FieldType = {
  options: ['defaultValue'],
  holds: { kind: 'opaque' },
  reader: () => (sent) => {
    if (!isObject(sent) || sent.format !== 1 || Object.keys(sent).length !== 2) {
      return wrongType('rich text as {"format": 1, "doc": …}', sent);
    }
    const unstorable = unstorableJson(sent);
    if (unstorable) return unstorable;
    const check = new DocumentCheck();
    const problem = check.node(sent.doc, ['doc']);
    if (problem) return new Invalid('WRONG_TYPE', `This is not valid rich text. ${problem}`);
    if (isTooLong(check.text)) return new Invalid('LIMIT_EXCEEDED', 'Text is limited to 100,000 characters.');
    return isBlank(check.text) ? null : (sent as Json);
  },
};
