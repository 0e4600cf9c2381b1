import { chromiumPath } from './chromium-path';
import { embeddedDatabase, scratchFolder, startServer } from './server';

/** One server on its embedded database, for every test that need not stop it. */
export default async function setup(project) {
  const folder = scratchFolder();
  const server = await startServer({ BENCHFORM_DATA_DIR: folder.path });
  project.provide('chromium', await chromiumPath());
  project.provide('url', server.url);
  project.provide('databaseUrl', embeddedDatabase(folder.path).url);
  return async () => {
    await server.stop();
    folder.remove();
    const failures = server.output.stdout.split('\n').filter((line) => line.includes('"level":"error"'));
    if (failures.length > 0) {
      process.exitCode = 1;
      throw new Error(`The server logged errors:\n${failures.slice(0, 5).join('\n')}`);
    }
  };
}
