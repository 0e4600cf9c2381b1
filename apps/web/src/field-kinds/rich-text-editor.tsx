import { type Json, sameJson } from '@benchform/form-engine';
import { ActionIcon } from '@mantine/core';
import Subscript from '@tiptap/extension-subscript';
import Superscript from '@tiptap/extension-superscript';
import { type ChainedCommands, EditorContent, type JSONContent, useEditor } from '@tiptap/react';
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
import type { CellProps } from './field-kind';

const EXTENSIONS = [
  StarterKit.configure({
    link: {
      openOnClick: false,
      defaultProtocol: 'https',
      isAllowedUri: (url) => /^(https?:\/\/|mailto:)\S+$/i.test(url),
    },
  }),
  Subscript,
  Superscript,
];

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

const contentOf = (value: Json): JSONContent | null => (value as { doc: JSONContent } | null)?.doc ?? null;

export default function RichTextEditor({ doc, rowId, field, path, value }: CellProps): ReactNode {
  const shown = useRef(value);
  const editor = useEditor({
    extensions: EXTENSIONS,
    content: contentOf(value),
    injectCSS: false,
    shouldRerenderOnTransaction: true,
    editorProps: {
      attributes: {
        class: 'rich-text',
        role: 'textbox',
        'aria-multiline': 'true',
        'aria-label': field.definition.label,
        'data-path': path,
      },
    },
    onUpdate: ({ editor: changed }) => {
      const written = { format: 1, doc: changed.getJSON() };
      doc.set(rowId, field, written, changed.getText());
      shown.current = doc.cell(rowId, field, path).value;
    },
  });

  // Someone else's change, or the choice made in a conflict.
  useEffect(() => {
    if (!sameJson(value, shown.current)) editor.commands.setContent(contentOf(value), { emitUpdate: false });
    shown.current = value;
  }, [editor, value]);

  return (
    <>
      <div className="rich-tools">
        {TOOLS.map(([name, label, Icon, toggle]) => (
          <ActionIcon
            key={name}
            aria-label={label}
            title={label}
            aria-pressed={editor.isActive(name)}
            variant={editor.isActive(name) ? 'light' : 'subtle'}
            tabIndex={-1}
            onClick={() => toggle(editor.chain().focus()).run()}
          >
            <Icon size={15} />
          </ActionIcon>
        ))}
      </div>
      <EditorContent editor={editor} />
    </>
  );
}
