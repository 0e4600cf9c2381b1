import { noteSignInExpired } from '../account/session';
import { ApiError } from '../api/request';

const MAX_BYTES = 100 * 1024 * 1024;

/** Gives the file's id. `fetch` cannot report how far an upload has come. */
export function upload(
  file: File,
  onProgress: (percent: number) => void,
  signal: AbortSignal,
): Promise<string> {
  return new Promise((resolve, reject) => {
    if (file.size > MAX_BYTES) throw new ApiError('LIMIT_EXCEEDED', 'The file is larger than 100 MB.');
    const request = Object.assign(new XMLHttpRequest(), { responseType: 'json' });
    request.upload.onprogress = ({ loaded, total }) => onProgress((100 * loaded) / total);
    request.onloadend = () => {
      const answer = (request.response ?? {}) as { id?: string; code?: string; message?: string };
      if (answer.code === 'UNAUTHENTICATED') noteSignInExpired();
      if (answer.id) resolve(answer.id);
      else
        reject(
          new ApiError(
            answer.code ?? 'OFFLINE',
            answer.message ?? `${file.name} was not uploaded. Choose it again.`,
          ),
        );
    };
    signal.addEventListener('abort', () => request.abort());
    request.open('POST', `/files?name=${encodeURIComponent(file.name)}`);
    request.send(file);
  });
}
