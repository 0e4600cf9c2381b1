import { isTooLong } from '@benchform/formula';
import { Invalid, wrongType } from '../basics/invalid';
import { isObject, type JsonObject, quote, sameJson } from '../basics/json';
import { unstorableJson } from '../basics/storable';
import { readUuid } from '../basics/uuid';

type Attributes = Readonly<Record<string, (value: unknown) => boolean>>;

interface NodeRule {
  readonly children: readonly string[];
  /** It cannot be empty, and this is what may come first. */
  readonly startsWith?: readonly string[];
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
  ['blockquote', { children: BLOCKS, startsWith: BLOCKS }],
  ['bulletList', { children: ['listItem'], startsWith: ['listItem'] }],
  [
    'orderedList',
    {
      children: ['listItem'],
      startsWith: ['listItem'],
      attributes: { start: (start) => start === null || Number.isInteger(start), type: optionalText },
    },
  ],
  ['listItem', { children: BLOCKS, startsWith: ['paragraph'] }],
  ['codeBlock', { children: ['text'], attributes: { language: optionalText } }],
  ['horizontalRule', { children: [] }],
  ['hardBreak', { children: [] }],
  ['text', { children: [] }],
]);

export function isAllowedLink(href: unknown): boolean {
  return typeof href === 'string' && /^(https?:\/\/|mailto:)\S+$/i.test(href);
}

const LINK: Attributes = {
  href: isAllowedLink,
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
    if (type === 'formBlock')
      return 'A form block stands on the top level of a note, with a `formId`, or of a note template, with a `versionId`.';
    if (!rule) return `It has no node ${quote(type)}.`;
    if (!allowed.includes(type)) return `A ${type} node cannot stand there.`;
    if (!Array.isArray(content) || !Array.isArray(marks) || Object.keys(rest).length > 0) {
      return `A ${type} node is malformed.`;
    }
    if (type === 'text' ? typeof text !== 'string' || text === '' : text !== undefined) {
      return 'Every text node, and no other, must have `text`.';
    }
    if (marks.length > 0 && !INLINE.includes(type)) return `A ${type} node takes no marks.`;
    if (rule.startsWith && content.length === 0) return `A ${type} node cannot be empty.`;
    this.text += typeof text === 'string' ? text : '';

    let problem = attributeProblem(type, attrs, rule.attributes ?? {});
    for (const mark of marks) problem ??= markProblem(mark);
    for (const [index, child] of content.entries())
      problem ??= this.node(child, (index === 0 && rule.startsWith) || rule.children);
    return problem;
  }
}

function markProblem(mark: unknown): string | undefined {
  if (!isObject(mark) || typeof mark.type !== 'string') return 'Each mark must be an object with a `type`.';
  const { type, attrs = {}, ...rest } = mark;
  const attributes = MARKS.get(type);
  if (!attributes) return `It has no mark ${quote(type)}.`;
  if (Object.keys(rest).length > 0) return `A ${type} mark is malformed.`;
  if (type === 'link' && !(isObject(attrs) && isAllowedLink(attrs.href))) {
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

/** In a note a form block names a form, and in a note template a version. A field's rich text has none. */
export type BlockAttribute = 'formId' | 'versionId';

export interface RichText {
  /** The document's own nodes, as sent. */
  readonly blocks: readonly JsonObject[];
  readonly text: string;
  /** What its form blocks name, in order. */
  readonly blockIds: readonly string[];
}

export function formBlock(attribute: BlockAttribute, id: string): JsonObject {
  return { type: 'formBlock', attrs: { [attribute]: id } };
}

/** The id in a form block, and nothing for any other node. */
export function blockIdOf(node: unknown, attribute: BlockAttribute): string | undefined {
  const id = isObject(node) && isObject(node.attrs) ? readUuid(node.attrs[attribute]) : undefined;
  return id !== undefined && sameJson(node, formBlock(attribute, id)) ? id : undefined;
}

export function richTextOf(blocks: readonly JsonObject[]): JsonObject {
  return {
    format: 1,
    doc: { type: 'doc', content: blocks.length > 0 ? [...blocks] : [{ type: 'paragraph' }] },
  };
}

export function readRichText(sent: unknown, attribute?: BlockAttribute): RichText | Invalid {
  if (!isObject(sent) || sent.format !== 1 || !isObject(sent.doc) || Object.keys(sent).length !== 2) {
    return wrongType('rich text as {"format": 1, "doc": …}', sent);
  }
  const unstorable = unstorableJson(sent);
  if (unstorable) return unstorable;

  const { content = [] } = sent.doc;
  const idOf = (node: unknown): string | undefined => attribute && blockIdOf(node, attribute);
  const blocks = Array.isArray(content) ? (content as JsonObject[]) : [];
  const check = new DocumentCheck();
  const problem = check.node(
    { ...sent.doc, content: Array.isArray(content) ? blocks.filter((node) => !idOf(node)) : content },
    ['doc'],
  );
  if (problem) return new Invalid('WRONG_TYPE', `This is not valid rich text. ${problem}`);
  if (isTooLong(check.text)) return new Invalid('LIMIT_EXCEEDED', 'Text is limited to 100,000 characters.');
  return { blocks, text: check.text, blockIds: blocks.flatMap((node) => idOf(node) ?? []) };
}
