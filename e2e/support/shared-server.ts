import { chromiumPath } from './chromium-path';
import { embeddedDatabase, scratchFolder, startServer } from './server';

/** One server for every test that need not stop it, on its embedded database unless another is named. */
export default async function setup(project) {
  const folder = scratchFolder();
  const DATABASE_URL = process.env.BENCHFORM_TEST_DATABASE_URL;
  const server = await startServer({ BENCHFORM_DATA_DIR: folder.path, DATABASE_URL });
  project.provide('chromium', await chromiumPath());
  project.provide('url', server.url);
  project.provide('databaseUrl', DATABASE_URL ?? embeddedDatabase(folder.path).url);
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
