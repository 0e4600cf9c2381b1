import { databaseRelay } from './relay';

/** What a server runs on timers, whether or not it is called. */
const CHORES = /graphile_worker|place_events_for_webhooks/;

/** Tells the SQL of each statement that one connection runs, read from PostgreSQL's wire protocol. */
function statementReader(tell: (sql: string) => void) {
  const prepared = new Map<string, string>();
  let pending = Buffer.alloc(0);
  // Only the first message has no byte for its type.
  let typeBytes = 0;
  return (chunk: Buffer) => {
    pending = Buffer.concat([pending, chunk]);
    while (pending.length >= typeBytes + 4) {
      const end = typeBytes + pending.readInt32BE(typeBytes);
      if (pending.length < end) return;
      const type = pending.toString('latin1', 0, typeBytes);
      const [first, second] = pending.toString('utf8', typeBytes + 4, end).split('\0', 2);
      if (type === 'Q') tell(first);
      if (type === 'P') prepared.set(first, second);
      if (type === 'B') tell(prepared.get(second));
      pending = pending.subarray(end);
      typeBytes = 1;
    }
  };
}

/** Start a server with this `url` as its DATABASE_URL. It must have no webhook that is on, and no other caller. */
export async function statementCounter(databaseUrl: string) {
  let seen: string[] | undefined;
  const tell = (sql: string) => CHORES.test(sql) || seen?.push(sql);
  const { url, close } = await databaseRelay(databaseUrl, (near, far) => {
    near.on('data', statementReader(tell)).pipe(far).pipe(near);
  });

  /** The SQL that `call` causes. It is the shortest of three runs, since a new connection runs some of its own. */
  async function statementsOf(call: () => Promise<unknown>) {
    const runs: string[][] = [[], [], []];
    for (seen of runs) await call();
    seen = undefined;
    return runs.sort((a, b) => a.length - b.length)[0];
  }

  return { url, close, statementsOf };
}
