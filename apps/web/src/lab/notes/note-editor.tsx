import type { BlockAttribute } from '@benchform/form-engine';
import { EditorContent, useEditor } from '@tiptap/react';
import { type ReactNode, useEffect, useRef } from 'react';
import { AS_TYPED, tablesAsLines } from '../../fields/kinds/faithful-input';
import { contentOf, RichTextTools, textExtensions, valueOf } from '../../fields/kinds/rich-text-editor';
import { formBlockExtensions } from './form-block';
import { InsertBlock } from './insert-block';

interface NoteEditorProps {
  readonly shown: { readonly content: unknown };
  readonly blocks: BlockAttribute;
  readonly readOnly: boolean;
  readonly onWrite: (content: unknown) => void;
}

export default function NoteEditor({ shown, blocks, readOnly, onWrite }: NoteEditorProps): ReactNode {
  const loaded = useRef(shown);
  const editor = useEditor({
    extensions: [...formBlockExtensions(blocks), ...textExtensions(false)],
    content: contentOf(shown.content),
    editable: !readOnly,
    injectCSS: false,
    ...AS_TYPED,
    editorProps: {
      transformPastedHTML: tablesAsLines,
      attributes: { class: 'rich-text note-text', role: 'document', 'aria-label': 'Text of the note' },
    },
    // Not for what the editor does by itself, such as adding a paragraph after a last form: looking must not save.
    onUpdate: ({ editor: changed, transaction }) => transaction.docChanged && onWrite(valueOf(changed)),
  });
  useEffect(() => editor.setEditable(!readOnly, false), [editor, readOnly]);
  useEffect(() => {
    if (loaded.current === shown) return;
    loaded.current = shown;
    // Outside React's own pass, as the blocks are drawn at once; and outside undo, which would bring back the older text.
    queueMicrotask(() =>
      editor
        .chain()
        .setMeta('addToHistory', false)
        .setContent(contentOf(shown.content), { emitUpdate: false })
        .run(),
    );
  }, [editor, shown]);

  return (
    <>
      {!readOnly && (
        <div className="note-tools screen-only">
          <RichTextTools editor={editor} />
          <InsertBlock editor={editor} attribute={blocks} />
        </div>
      )}
      <EditorContent editor={editor} />
    </>
  );
}
