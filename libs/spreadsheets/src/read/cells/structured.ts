import {
  Invalid,
  isObject,
  type Json,
  type PlacedField,
  quote,
  richTextOf,
  unkeptLiteral,
} from '@benchform/form-engine';

const TEXT_OR_NUMBER = /"(?:[^"\\]+|\\.)*"|-?\d[\d.eE+-]*/g;

function readJson(text: string): Json | Invalid {
  let value: Json;
  try {
    value = JSON.parse(text) as Json;
  } catch {
    return new Invalid('UNREADABLE', `${quote(text)} is not JSON.`);
  }
  for (const [literal] of text.matchAll(TEXT_OR_NUMBER)) {
    const problem = !literal.startsWith('"') && unkeptLiteral(literal);
    if (problem) return problem;
  }
  return value;
}

const itemsOf = (text: string, separator: RegExp): string[] =>
  text.split(separator).map((item) => item.trim());

/** JSON, as the export writes it. Lists and rich text are also taken as people type them. */
export function readStructured(text: string, field: PlacedField): Json | Invalid {
  const json = readJson(text);
  switch (field.definition.type) {
    case 'TEXT_LIST':
      return Array.isArray(json) ? json : itemsOf(text, /[;\n]/);
    case 'MULTI_CHOICE': {
      if (Array.isArray(json)) return json;
      // A choice may have a comma in it.
      const readings = [[text], itemsOf(text, /[;\n]/)];
      return readings.find((items) => !(field.read?.(items) instanceof Invalid)) ?? itemsOf(text, /[;,\n]/);
    }
    case 'RICH_TEXT':
      return !(json instanceof Invalid) && isObject(json) ? json : paragraphs(text);
    default:
      return json;
  }
}

function paragraphs(text: string): Json {
  const content = text
    .split('\n')
    .map((line) => ({ type: 'paragraph', content: line ? [{ type: 'text', text: line }] : [] }));
  return richTextOf(content);
}
