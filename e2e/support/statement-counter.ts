import { databaseRelay } from './relay';
import { statementReader } from './statement-reader';

/** What a server runs on timers, whether or not it is called. */
const CHORES = /graphile_worker|place_events_for_webhooks/;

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
