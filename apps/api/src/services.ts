import type pg from 'pg';
import { createModel, type Model } from './ai/model';
import type { Connection, Database } from './database/database';
import type { Log } from './start/log';
import type { Settings } from './start/settings';
import { createVersionCache, type VersionCache } from './versions/compiled-versions';

/** What lives as long as the process. Also the token under which Nest injects it. */
export abstract class Services {
  abstract readonly db: Database;
  abstract readonly pool: pg.Pool;
  /** Absent until an admin sets one. */
  abstract readonly model: Model | undefined;
  abstract readonly settings: Settings;
  abstract readonly log: Log;
  abstract readonly versionCache: VersionCache;
}

export function createServices(connection: Connection, settings: Settings, log: Log): Services {
  return {
    ...connection,
    settings,
    log,
    model: settings.ai && createModel(settings.ai),
    versionCache: createVersionCache(),
  };
}
