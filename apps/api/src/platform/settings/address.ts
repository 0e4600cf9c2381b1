import type { Settings } from './settings';

/** Where people open the service, as far as the settings tell. */
export function addressOf({
  publicUrl,
  host,
  port,
}: Pick<Settings, 'host' | 'port'> & Partial<Settings>): string {
  const shownHost =
    host === '0.0.0.0' || host === '::' ? 'localhost' : host.includes(':') ? `[${host}]` : host;
  return publicUrl ?? `http://${shownHost}:${port}`;
}
