import type pg from 'pg';
import type { Piscina } from 'piscina';
import { createModel, type Model } from '../templates/ai/model';
import { createVersionCache, type VersionCache } from '../templates/versions/compiled-versions';
import { connect, type Database } from './database/database';
import { createLargeWork } from './large-work';
import type { Log } from './log';
import type { Settings } from './settings/settings';

/** What lives as long as the process. Also the token under which Nest injects it. */
export abstract class Services {
  abstract readonly db: Database;
  abstract readonly pool: pg.Pool;
  /** Absent until an admin sets one. */
  abstract readonly model: Model | undefined;
  abstract readonly settings: Settings;
  abstract readonly log: Log;
  abstract readonly versionCache: VersionCache;
  abstract readonly largeWork: Piscina;
}

export function createServices(connection: pg.ClientConfig, settings: Settings, log: Log): Services {
  return {
    ...connect(connection, log),
    largeWork: createLargeWork(connection, log),
    settings,
    log,
    model: settings.ai && createModel(settings.ai),
    versionCache: createVersionCache(),
  };
}
