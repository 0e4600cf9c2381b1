import { Refusal } from '@benchform/form-engine';
import OpenAI, { APIConnectionError, APIError, toFile } from 'openai';
import type { AiSettings } from '../../platform/settings/settings';

export interface Message {
  readonly role: 'system' | 'user' | 'assistant';
  readonly content: string;
}

export interface Model {
  /** Gives the reply's text, which may be empty. */
  readonly reply: (messages: readonly Message[]) => Promise<string>;
  readonly transcribe: (audio: Buffer, fileName: string, speechModel: string) => Promise<string>;
}

/** Speaks the OpenAI-compatible protocol, to the host in the settings and no other. */
export function createModel(settings: AiSettings): Model {
  const { baseUrl: baseURL, apiKey, timeoutSeconds } = settings;
  const client = new OpenAI({
    baseURL,
    // The client insists on a key, and would otherwise take this and the others from OPENAI_* variables.
    apiKey: apiKey ?? 'none',
    defaultHeaders: apiKey === undefined ? { Authorization: null } : undefined,
    organization: null,
    project: null,
    logLevel: 'off',
    // Someone is waiting, and can press the button again.
    maxRetries: 0,
    timeout: 2_000 * timeoutSeconds,
    fetchOptions: { redirect: 'error' },
  });

  // The client's own time-out ends with the headers. This one covers the body too.
  const call = async <Answer>(
    send: (options: { signal: AbortSignal }) => Promise<Answer>,
  ): Promise<Answer> => {
    const signal = AbortSignal.timeout(1_000 * timeoutSeconds);
    try {
      return await send({ signal });
    } catch (error) {
      throw signal.aborted
        ? new Refusal('UNAVAILABLE', `The AI service did not answer within ${timeoutSeconds} seconds.`)
        : refusalFor(error);
    }
  };

  return {
    async reply(messages) {
      const completion = await call((options) =>
        client.chat.completions.create({ model: settings.model, messages: [...messages] }, options),
      );
      // Any server can be at that address, so nothing about the answer's shape is taken on trust.
      const choice = (completion as Partial<typeof completion> | null)?.choices?.[0];
      if (!choice?.message) throw notTheProtocol();
      if (choice.message.refusal || choice.finish_reason === 'content_filter') {
        throw new Refusal(
          'BAD_USER_INPUT',
          'The model declined to answer. Describe the calculation in other words.',
        );
      }
      // What is left of a formula that was cut short can be valid, and wrong.
      if (choice.finish_reason === 'length')
        throw new Refusal('UNAVAILABLE', "The model's answer was cut short. Try again.");
      return typeof choice.message.content === 'string' ? choice.message.content : '';
    },
    async transcribe(audio, fileName, model) {
      const file = await toFile(audio, fileName);
      const answer = await call((options) =>
        client.audio.transcriptions.create({ model, file, response_format: 'json' }, options),
      );
      const text: unknown = (answer as Partial<typeof answer> | null)?.text;
      if (typeof text !== 'string') throw notTheProtocol();
      return text.trim();
    },
  };
}

function notTheProtocol(): Refusal {
  return new Refusal(
    'UNAVAILABLE',
    'The AI service gave an answer that is not of the expected kind. Check BENCHFORM_AI_BASE_URL.',
  );
}

/** The service's own message is not passed on: it can quote the key. */
function refusalFor(error: unknown): Refusal {
  if (error instanceof APIConnectionError)
    return new Refusal('UNAVAILABLE', 'The AI service cannot be reached. Check BENCHFORM_AI_BASE_URL.');
  if (!(error instanceof APIError)) return notTheProtocol();
  const status = Number(error.status);
  if (error.code === 'insufficient_quota')
    return new Refusal('UNAVAILABLE', 'The account at the AI service has used up its quota.');
  if (status === 429)
    return new Refusal('RATE_LIMITED', 'The AI service is getting too many requests. Try again shortly.');
  const mend = {
    401: 'Check BENCHFORM_AI_API_KEY.',
    403: 'Check BENCHFORM_AI_API_KEY.',
    404: "Check the model's name and BENCHFORM_AI_BASE_URL.",
  }[status];
  return new Refusal(
    'UNAVAILABLE',
    `The AI service answered with status ${status}. ${mend ?? 'Try again later.'}`,
  );
}
