import { isAllowedLink, type JsonObject, sameJson } from '@benchform/form-engine';
import { ActionIcon } from '@mantine/core';
import Subscript from '@tiptap/extension-subscript';
import Superscript from '@tiptap/extension-superscript';
import {
  type ChainedCommands,
  type Editor,
  EditorContent,
  type Extensions,
  type JSONContent,
  useEditor,
  useEditorState,
} from '@tiptap/react';
import StarterKit from '@tiptap/starter-kit';
import {
  Bold,
  Heading,
  Italic,
  List,
  ListOrdered,
  type LucideIcon,
  SubscriptIcon,
  SuperscriptIcon,
} from 'lucide-react';
import { type ReactNode, useEffect, useRef } from 'react';
import type { CellProps } from './cell';
import { AS_TYPED, tablesAsLines } from './faithful-input';
import { hasLeft } from './wrapping';

/** These make the nodes and marks that the engine accepts, and no others. A note brings its own top node. */
export function textExtensions(withTopNode: boolean): Extensions {
  const link = {
    openOnClick: false,
    defaultProtocol: 'https',
    isAllowedUri: isAllowedLink,
    shouldAutoLink: isAllowedLink,
  };
  return [StarterKit.configure({ link, document: withTopNode ? undefined : false }), Subscript, Superscript];
}

const TOOLS: readonly [
  name: string,
  label: string,
  icon: LucideIcon,
  toggle: (chain: ChainedCommands) => ChainedCommands,
][] = [
  ['bold', 'Bold', Bold, (chain) => chain.toggleBold()],
  ['italic', 'Italic', Italic, (chain) => chain.toggleItalic()],
  ['subscript', 'Subscript', SubscriptIcon, (chain) => chain.toggleSubscript()],
  ['superscript', 'Superscript', SuperscriptIcon, (chain) => chain.toggleSuperscript()],
  ['heading', 'Heading', Heading, (chain) => chain.toggleHeading({ level: 3 })],
  ['bulletList', 'Bulleted list', List, (chain) => chain.toggleBulletList()],
  ['orderedList', 'Numbered list', ListOrdered, (chain) => chain.toggleOrderedList()],
];

export const contentOf = (value: unknown): JSONContent | null =>
  (value as { doc: JSONContent } | null)?.doc ?? null;

/** A pasted list can start at NaN, which is stored as null. */
export const valueOf = (editor: Editor): JsonObject =>
  JSON.parse(JSON.stringify({ format: 1, doc: editor.getJSON() })) as JsonObject;

export function RichTextTools({ editor }: { readonly editor: Editor }): ReactNode {
  const active = useEditorState({ editor, selector: () => TOOLS.map(([name]) => editor.isActive(name)) });
  return (
    <div className="rich-tools">
      {TOOLS.map(([name, label, Icon, toggle], index) => (
        <ActionIcon
          key={name}
          aria-label={label}
          title={label}
          aria-pressed={active[index]}
          variant={active[index] ? 'light' : 'subtle'}
          tabIndex={-1}
          onClick={() => toggle(editor.chain().focus()).run()}
        >
          <Icon size={15} />
        </ActionIcon>
      ))}
    </div>
  );
}

export default function RichTextEditor({ doc, rowId, field, path, value }: CellProps): ReactNode {
  const shown = useRef(value);
  const editor = useEditor({
    extensions: textExtensions(true),
    content: contentOf(value),
    injectCSS: false,
    ...AS_TYPED,
    editorProps: {
      transformPastedHTML: tablesAsLines,
      attributes: {
        class: 'rich-text',
        role: 'textbox',
        'aria-multiline': 'true',
        'aria-label': field.definition.label,
        'data-path': path,
      },
    },
    onUpdate: ({ editor: changed }) => {
      doc.type(rowId, field, changed.getText(), valueOf(changed));
      shown.current = doc.valueIn(rowId, field);
    },
    onBlur: ({ event }) => hasLeft(event.target) && doc.finishTyping(rowId, field),
  });

  // Someone else's change, or the choice made in a conflict.
  useEffect(() => {
    if (!sameJson(value, shown.current)) editor.commands.setContent(contentOf(value), { emitUpdate: false });
    shown.current = value;
  }, [editor, value]);

  return (
    <>
      <RichTextTools editor={editor} />
      <EditorContent editor={editor} />
    </>
  );
}
