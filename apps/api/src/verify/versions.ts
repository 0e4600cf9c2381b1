import { type CompiledVersion, compileVersion, type Field } from '@benchform/form-engine';
import { LRUCache } from 'lru-cache';
import type pg from 'pg';
import { contentHashOf } from '../signatures/hashes';

export interface KnownVersion {
  readonly number: number;
  readonly compiled: CompiledVersion;
  /** Of its fields. */
  readonly hash: string;
}

export type FindVersion = (id: string) => Promise<KnownVersion>;

export function versionsOf(client: pg.Client): FindVersion {
  const cache = new LRUCache<string, KnownVersion>({
    max: 500,
    async fetchMethod(id) {
      const {
        rows: [version],
      } = await client.query<{ number: number; fields: Field[] }>(
        'SELECT number, fields FROM template_version WHERE id = $1',
        [id],
      );
      if (!version) throw new Error('its version is gone');
      return {
        number: version.number,
        compiled: compileVersion(version.fields),
        hash: contentHashOf(version.fields, {}),
      };
    },
  });
  return (id) => cache.forceFetch(id);
}
