const UUID = /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/i;

/** The id in its one stored spelling, or nothing when it is malformed. */
export function readUuid(id: unknown): string | undefined {
  return typeof id === 'string' && UUID.test(id) ? id.toLowerCase() : undefined;
}

/** Gives a fresh UUID. It is passed in because the engine itself reads no random source. */
export type NewId = () => string;
