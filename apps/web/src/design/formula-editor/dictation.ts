import { useEffect, useRef, useState } from 'react';
import { request } from '../../platform/api/request';
import { LANGUAGE } from '../../platform/locale';

const LONGEST_MS = 120_000;

interface Recognition {
  lang: string;
  continuous: boolean;
  onresult: (event: { results: ArrayLike<ArrayLike<{ transcript: string }>> }) => void;
  onerror: (event: { error: string }) => void;
  onend: () => void;
  start: () => void;
  stop: () => void;
}

const speech = window as unknown as Partial<
  Record<'SpeechRecognition' | 'webkitSpeechRecognition', new () => Recognition>
>;
const BrowserRecognition = speech.SpeechRecognition ?? speech.webkitSpeechRecognition;

type Ear = 'server' | 'browser';

/** A browser gives a page the microphone only over HTTPS, or on this machine. */
export function availableEar(hasSpeechModel: boolean): Ear | undefined {
  if (!isSecureContext) return undefined;
  return hasSpeechModel ? 'server' : BrowserRecognition && 'browser';
}

/** Each listens until `stop`, and gives what was said. With `isWanted` false by then, nothing is sent anywhere. */
const LISTEN: Record<Ear, (stop: AbortSignal, isWanted: () => boolean) => Promise<string>> = {
  async server(stop, isWanted) {
    const microphone = await navigator.mediaDevices.getUserMedia({ audio: true }).catch(() => {
      throw new Error('There is no microphone, or this page may not use it.');
    });
    const recorder = new MediaRecorder(microphone);
    const pieces: Blob[] = [];
    try {
      if (stop.aborted) return '';
      recorder.ondataavailable = ({ data }) => pieces.push(data);
      stop.addEventListener('abort', () => recorder.stop());
      await new Promise((resolve) => {
        recorder.onstop = resolve;
        recorder.start();
      });
    } finally {
      for (const track of microphone.getTracks()) track.stop();
    }
    const format = /webm|ogg|mp4/.exec(pieces[0]?.type ?? '')?.[0] ?? 'webm';
    return isWanted()
      ? (await request<{ text: string }>(`/ai/transcribe?format=${format}`, new Blob(pieces), 'patient')).text
      : '';
  },
  browser: (stop) =>
    new Promise((resolve, reject) => {
      const recognition = new (BrowserRecognition as new () => Recognition)();
      let heard = '';
      Object.assign(recognition, { lang: LANGUAGE, continuous: true });
      recognition.onresult = ({ results }) =>
        (heard = Array.from(results, (result) => result[0]?.transcript).join(' '));
      recognition.onerror = ({ error }) =>
        reject(new Error(`The browser could not recognise speech (${error}).`));
      recognition.onend = () => resolve(heard);
      stop.addEventListener('abort', () => recognition.stop());
      recognition.start();
    }),
};

interface Dictation {
  readonly state: 'idle' | 'listening' | 'transcribing';
  readonly error: Error | undefined;
  readonly toggle: (ear: Ear) => void;
}

export function useDictation(onHeard: (text: string) => void): Dictation {
  const [state, setState] = useState<Dictation['state']>('idle');
  const [error, setError] = useState<Error>();
  const current = useRef<{ stop: AbortController; isWanted: boolean }>(undefined);
  useEffect(
    () => () => {
      if (current.current) current.current.isWanted = false;
      current.current?.stop.abort();
    },
    [],
  );

  const listen = async (ear: Ear): Promise<void> => {
    const session = (current.current = { stop: new AbortController(), isWanted: true });
    const timer = setTimeout(() => session.stop.abort(), LONGEST_MS);
    session.stop.signal.addEventListener('abort', () => setState('transcribing'));
    setState('listening');
    setError(undefined);
    try {
      const text = (await LISTEN[ear](session.stop.signal, () => session.isWanted)).trim();
      if (text === '') throw new Error('Nothing was heard.');
      onHeard(text);
    } catch (thrown) {
      setError(thrown as Error);
    }
    clearTimeout(timer);
    setState('idle');
  };
  return {
    state,
    error,
    toggle: (ear) => (state === 'idle' ? void listen(ear) : current.current?.stop.abort()),
  };
}
