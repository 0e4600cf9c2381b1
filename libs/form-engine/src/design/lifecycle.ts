export type VersionStatus = 'DRAFT' | 'PUBLISHED' | 'ARCHIVED';

export type VersionAction = 'edit' | 'publish' | 'startForm' | 'copy' | 'archive' | 'unarchive' | 'delete';

/** What each status allows. The API enforces this table, and menus read it. */
export const LIFECYCLE: Readonly<Record<VersionStatus, readonly VersionAction[]>> = {
  DRAFT: ['edit', 'publish', 'delete'],
  PUBLISHED: ['startForm', 'copy', 'archive'],
  ARCHIVED: ['copy', 'unarchive', 'delete'],
};
