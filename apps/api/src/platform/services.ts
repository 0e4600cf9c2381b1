import type pg from 'pg';
import type { Piscina } from 'piscina';
import { connect } from './database/connect';
import type { Database } from './database/database';
import { createLargeWork } from './large-work';
import type { Log } from './log';
import type { Settings } from './settings/settings';

/** What lives as long as the process. Also the token under which Nest injects it. */
export abstract class Services {
  abstract readonly db: Database;
  abstract readonly pool: pg.Pool;
  abstract readonly settings: Settings;
  abstract readonly log: Log;
  abstract readonly largeWork: Piscina;
}

export function createServices(connection: pg.ClientConfig, settings: Settings, log: Log): Services {
  return {
    ...connect(connection, log),
    largeWork: createLargeWork(connection, log),
    settings,
    log,
  };
}
