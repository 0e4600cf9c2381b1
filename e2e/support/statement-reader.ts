/** Tells the SQL of each statement that one connection runs, read from PostgreSQL's wire protocol. */
export function statementReader(tell: (sql: string) => void) {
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
