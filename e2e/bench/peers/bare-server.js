// The least that a save can do: no token, no GraphQL, no checks and no formulas.
import { createServer } from 'node:http';
import pg from 'pg';

const pool = new pg.Pool({ connectionString: process.env.DATABASE_URL });

await pool.query(`
  CREATE TABLE form (id uuid PRIMARY KEY, revision integer NOT NULL, cells json NOT NULL);
  CREATE TABLE history (form_id uuid, revision integer, at timestamptz DEFAULT now(), changes json, PRIMARY KEY (form_id, revision))`);

const READ = { name: 'read', text: 'SELECT revision, cells FROM form WHERE id = $1' };
const WRITE = {
  name: 'write',
  text: `
    WITH written AS (UPDATE form SET revision = revision + 1, cells = $3 WHERE id = $1 AND revision = $2 RETURNING id, revision)
    INSERT INTO history (form_id, revision, changes) SELECT id, revision, $4 FROM written RETURNING revision`,
};

async function save({ formId, edits }) {
  const [{ revision, cells }] = (await pool.query(READ, [formId])).rows;
  const changes = edits.map(({ rowId, key, value }) => {
    const row = cells.samples.find(({ _id }) => _id === rowId);
    return { rowId, key, oldValue: row[key], newValue: (row[key] = value) };
  });
  const { rows } = await pool.query(WRITE, [
    formId,
    revision,
    JSON.stringify(cells),
    JSON.stringify(changes),
  ]);
  return { revision: rows[0].revision, values: cells };
}

const server = createServer((request, response) => {
  let body = '';
  request.on('data', (chunk) => (body += chunk));
  request.on('end', async () => response.end(JSON.stringify(await save(JSON.parse(body)))));
});
server.listen(0, '127.0.0.1', () => {
  const address = `http://127.0.0.1:${server.address().port}`;
  process.stdout.write(`${JSON.stringify({ msg: 'ready', address })}\n`);
});
