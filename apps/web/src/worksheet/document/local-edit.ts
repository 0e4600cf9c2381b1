import type { Json, Place, Row } from '@benchform/form-engine';

interface Common {
  /** The ids of the row that it concerns and of the rows around that one, outermost first. */
  readonly trail: readonly string[];
  readonly rowId: string | undefined;
}

/** An edit as the API takes it, with what the user saw, so that it can be checked against a newer form. */
export type LocalEdit =
  | (Common & {
      readonly kind: 'SET';
      readonly key: string;
      value: Json;
      seen: Json;
      readonly keepsDigits?: boolean;
    })
  | (Common & { readonly kind: 'ADD_ROW'; readonly key: string; readonly value: Row; position?: number })
  | (Common & { readonly kind: 'REMOVE_ROW'; seen: Row })
  | (Common & { readonly kind: 'MOVE_ROW'; position: number });

export function trailOf({ within, cells }: Place): string[] {
  return within ? [...trailOf(within.owner), (cells as Row)._id] : [];
}

export function cellId(rowId: string | undefined, key: string): string {
  return `${rowId ?? ''}/${key}`;
}
