import { relay } from './relay';
import { statementReader } from './statement-reader';

/** The end of PostgreSQL's answer when no transaction is left open, and when one row or a transaction was done. */
const IDLE = 'Z\0\0\0\x05I';
const COMMITTED = [`SELECT 1\0${IDLE}`, `COMMIT\0${IDLE}`];

/** One address on loopback for whichever PostgreSQL is meant now, or for none. Open connections stay where they are. */
export async function forwarder(targetPort: () => number | undefined) {
  let onCommit: (() => void) | undefined;

  const target = () => (targetPort() === undefined ? undefined : { host: '127.0.0.1', port: targetPort() });
  const { port, close } = await relay(target, (near, far) => {
    let isSaving = false;
    near
      .on(
        'data',
        statementReader((sql) => (isSaving ||= sql.includes('INSERT INTO history_entry'))),
      )
      .pipe(far);
    far.on('data', (chunk) => {
      if (onCommit && isSaving && COMMITTED.some((end) => chunk.includes(end))) {
        onCommit();
        onCommit = undefined;
      } else near.write(chunk);
      if (chunk.includes(IDLE)) isSaving = false;
    });
  });

  return {
    port,
    close,
    /** Resolves when a save has been committed, and never lets its process hear of it. */
    withholdCommit: () => new Promise<void>((resolve) => (onCommit = resolve)),
  };
}
