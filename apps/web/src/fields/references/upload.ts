import { ApiError } from '../../platform/api/request';
import { noteSignInExpired } from '../../platform/session/session';

const MAX_BYTES = 100 * 1024 * 1024;

interface Refusal {
  readonly code?: string;
  readonly message?: string;
}

/** Gives the server's answer, which is empty when there was none. `fetch` cannot report how far an upload has come. */
export function postFile<Answer>(
  path: string,
  file: Blob,
  onProgress: (percent: number) => void,
  signal?: AbortSignal,
): Promise<Partial<Answer> & Refusal> {
  return new Promise((resolve) => {
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
    request.upload.onprogress = ({ loaded, total }) => onProgress((100 * loaded) / total);
    request.onloadend = () => {
      const answer = (request.response ?? {}) as Partial<Answer> & Refusal;
      if (answer.code === 'UNAUTHENTICATED') noteSignInExpired();
      resolve(answer);
    };
    signal?.addEventListener('abort', () => request.abort());
    request.open('POST', path);
    request.send(file);
  });
}

/** Gives the file's id. */
export async function upload(
  file: File,
  onProgress: (percent: number) => void,
  signal: AbortSignal,
): Promise<string> {
  if (file.size > MAX_BYTES) throw new ApiError('LIMIT_EXCEEDED', 'The file is larger than 100 MB.');
  const path = `/files?name=${encodeURIComponent(file.name)}`;
  const { id, code, message } = await postFile<{ id: string }>(path, file, onProgress, signal);
  if (id) return id;
  throw new ApiError(code ?? 'OFFLINE', message ?? `${file.name} was not uploaded. Choose it again.`);
}
