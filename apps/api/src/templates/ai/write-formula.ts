import { type CompiledVersion, type FormulaCheck, Refusal, validateFormula } from '@benchform/form-engine';
import type { Message, Model } from './model';
import { systemPrompt } from './prompt';

const MOST_CORRECTIONS = 2;
const LONGEST_REPLY = 20_000;

interface FormulaWish {
  readonly description: string;
  readonly table?: string | null;
  readonly key?: string | null;
  readonly unit?: string | null;
  readonly convertUnits?: boolean | null;
}

interface Candidate {
  readonly expression: string;
  readonly check: FormulaCheck;
}

/** Takes off what models wrap an answer in: their reasoning, a code fence, backticks. Prose is left to fail the check. */
function expressionIn(reply: string): string {
  const answer = (reply.split('</think>').at(-1) ?? '').trim().slice(0, LONGEST_REPLY);
  const fenced = /```(?:[a-z]*[ \t]*\r?\n)?([^]*?)```/i.exec(answer) ?? /^`([^`]*)`$/.exec(answer);
  return (fenced?.[1] ?? answer).trim();
}

export async function writeFormula(
  model: Model,
  { fields, top }: CompiledVersion,
  { description, table, key, unit, convertUnits }: FormulaWish,
): Promise<Candidate> {
  // This refuses an unknown table or a malformed key before the model is troubled.
  validateFormula(fields, { expression: '', table, key });
  const level = (table ? table.split('.') : []).reduce(
    (outer, name) => outer.fields.get(name)?.columns ?? outer,
    top,
  );
  const own = level.fields.get(key ?? '')?.definition;
  const units = { unit: unit ?? own?.unit, convertUnits: convertUnits ?? own?.convertUnits };
  const messages: Message[] = [
    { role: 'system', content: systemPrompt(level, key, units) },
    { role: 'user', content: description },
  ];

  for (let corrections = 0; ; corrections += 1) {
    const expression = expressionIn(await model.reply(messages));
    if (expression === '') throw new Refusal('UNAVAILABLE', 'The model gave an empty answer. Try again.');
    const check = validateFormula(fields, { expression, table, key, ...units });
    if (check.valid || corrections === MOST_CORRECTIONS) return { expression, check };
    const problems = check.issues.map(({ code, message }) => `- ${code}: ${message}`).join('\n');
    messages.push(
      { role: 'assistant', content: expression },
      { role: 'user', content: `That is not valid:\n${problems}\nReply with the corrected bare expression.` },
    );
  }
}
