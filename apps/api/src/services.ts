import type { Database } from './database/database';
import type { Log } from './start/log';
import type { Settings } from './start/settings';
import { createVersionCache, type VersionCache } from './versions/compiled-versions';

/** What lives as long as the process. Also the token under which Nest injects it. */
export abstract class Services {
  abstract readonly db: Database;
  abstract readonly settings: Settings;
  abstract readonly log: Log;
  abstract readonly versionCache: VersionCache;
}

export function createServices(db: Database, settings: Settings, log: Log): Services {
  return { db, settings, log, versionCache: createVersionCache() };
}
