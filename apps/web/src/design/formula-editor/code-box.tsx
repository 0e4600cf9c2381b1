import type { Issue } from '@benchform/form-engine';
import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  type CompletionSource,
  completionStatus,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { setDiagnostics } from '@codemirror/lint';
import { EditorView, keymap, placeholder, tooltips } from '@codemirror/view';
import { type ReactNode, useEffect, useEffectEvent, useRef } from 'react';
import { STYLE_NONCE } from '../../platform/theme/theme';
import { formulaLanguage } from './language';

interface CodeBoxProps {
  readonly label: string;
  /** The text to begin with. Another object replaces what is there, in a step that can be undone. */
  readonly given: { readonly text: string };
  readonly issues: readonly Issue[];
  readonly complete: CompletionSource;
  readonly onChange: (text: string) => void;
}

export function CodeBox({ label, given, issues, complete, onChange }: CodeBoxProps): ReactNode {
  const parent = useRef<HTMLDivElement>(null);
  const view = useRef<EditorView>(undefined);
  const changed = useEffectEvent(onChange);
  const completions = useEffectEvent(complete);
  const name = useEffectEvent(() => label);
  const initialText = useEffectEvent(() => given.text);

  useEffect(() => {
    const extensions = [
      formulaLanguage,
      history(),
      closeBrackets(),
      bracketMatching(),
      autocompletion({ override: [(context) => completions(context)], icons: false }),
      keymap.of([
        { key: 'Tab', run: acceptCompletion },
        ...closeBracketsKeymap,
        ...defaultKeymap,
        ...historyKeymap,
      ]),
      placeholder('Type @ for a field, or the name of a function'),
      tooltips({ position: 'fixed' }),
      EditorView.lineWrapping,
      EditorView.cspNonce.of(STYLE_NONCE),
      EditorView.contentAttributes.of({ 'aria-label': name() }),
      // While the list is open, Escape closes it and not the dialog.
      EditorView.contentAttributes.of(({ state }) =>
        completionStatus(state) ? { 'data-mantine-stop-propagation': 'true' } : null,
      ),
      EditorView.updateListener.of(({ docChanged, state }) => docChanged && changed(state.doc.toString())),
    ];
    const editor = new EditorView({ parent: parent.current ?? undefined, doc: initialText(), extensions });
    view.current = editor;
    return () => editor.destroy();
  }, []);

  useEffect(() => {
    const shown = view.current?.state.doc.toString() ?? '';
    if (shown !== given.text)
      view.current?.dispatch({ changes: { from: 0, to: shown.length, insert: given.text } });
  }, [given]);

  useEffect(() => {
    const editor = view.current;
    if (!editor) return;
    const within = (position = 0): number => Math.min(position, editor.state.doc.length);
    const marks = issues.map(({ start, end, severity, message }) => ({
      from: within(start),
      to: within(end),
      severity: severity === 'ERROR' ? ('error' as const) : ('warning' as const),
      message: message.replaceAll('`', ''),
    }));
    editor.dispatch(setDiagnostics(editor.state, marks));
  }, [issues]);

  return <div ref={parent} className="code-box" />;
}
