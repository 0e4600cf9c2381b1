import contentDisposition from 'content-disposition';
import type { File } from '../../platform/database/generated/client';
import type { Services } from '../../platform/services';

/** The `content-disposition` that has a browser save the answer under this name. */
export function attachment(name: string): string {
  return contentDisposition(name, { fallback: name.replace(/[^ -~]/g, '_') });
}

/** A chunk's position is the offset of its first byte. */
export async function* readFile({ pool }: Services, { sha256, size }: File): AsyncGenerator<Buffer> {
  const query = 'SELECT data FROM blob_chunk JOIN blob ON id = blob_id WHERE sha256 = $1 AND position = $2';
  for (let position = 0; position < size;) {
    const [chunk] = (await pool.query<{ data: Buffer }>(query, [sha256, position])).rows;
    if (!chunk) throw new Error(`The content ${sha256} lacks its chunk at ${position}`);
    position += chunk.data.length;
    yield chunk.data;
  }
}
