import {
  type CompiledVersion,
  compileVersion,
  type EarlierRelease,
  type Field,
} from '@benchform/form-engine';
import { LRUCache } from 'lru-cache';
import type pg from 'pg';
import { contentHashOf } from '../../forms/signatures/hashes';

export interface KnownVersion {
  readonly number: number;
  readonly compiled: CompiledVersion;
  /** As that release calculated it, or with none as this one does. */
  readonly by: (release: EarlierRelease | undefined) => CompiledVersion;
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
      const compiled = compileVersion(version.fields);
      const earlier: Partial<Record<EarlierRelease, CompiledVersion>> = {};
      return {
        number: version.number,
        compiled,
        by: (release) =>
          release ? (earlier[release] ??= compileVersion(version.fields, release)) : compiled,
        hash: contentHashOf(version.fields, {}),
      };
    },
  });
  return (id) => cache.forceFetch(id);
}
