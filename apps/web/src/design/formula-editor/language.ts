import { HighlightStyle, StreamLanguage, syntaxHighlighting } from '@codemirror/language';
import type { Extension } from '@codemirror/state';
import { tags } from '@lezer/highlight';

// For colour alone. What an expression means, and what is wrong with it, comes from the engine.
const TOKENS: readonly [RegExp, string][] = [
  [/^["“„](?:[^"“”\\]|\\.)*["“”]?|^['‘](?:[^'’\\]|\\.)*['’]?/, 'string'],
  [/^@+\w*(?:\s*\[\s*\]\s*\.\s*\w*)*/, 'propertyName'],
  [/^(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?(?:\s*\[[^[\]@]*\])?/i, 'number'],
  [/^(?:and|or|not|true|false|empty)\b/i, 'keyword'],
  [/^\w+(?=\s*\()/, 'macroName'],
  [/^\w+/, 'name'],
];

export const formulaLanguage: Extension = [
  StreamLanguage.define({
    token(stream) {
      const found = TOKENS.find(([pattern]) => stream.match(pattern));
      if (!found) stream.next();
      return found?.[1] ?? null;
    },
    languageData: { closeBrackets: { brackets: ['(', '"'] } },
  }),
  syntaxHighlighting(
    HighlightStyle.define([
      { tag: tags.propertyName, class: 'token-field' },
      { tag: tags.macroName, class: 'token-function' },
      { tag: tags.keyword, class: 'token-function' },
      { tag: tags.number, class: 'token-number' },
      { tag: tags.string, class: 'token-text' },
    ]),
  ),
];
