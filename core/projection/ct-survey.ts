// What is measured in a CT before its first volume rendering.

/** In HU. */
export interface TissueLevels {
  soft: number;
  /** Of the pool that holds the most contrast. Null where none holds enough. */
  blood: number | null;
  /** Nine tenths of the bone lie below it. */
  bone: number | null;
}

export interface TableFinding {
  /** Whether something like a table lies outside the patient. */
  found: boolean;
  /** Whether something that may be anatomy would go with it. */
  takesAnatomy: boolean;
}

export interface CtSurvey {
  levels: TissueLevels | null;
  table: TableFinding;
}

export const TAKES_ANATOMY = 'Removing the table may take anatomy here, such as ears, fingers or lung vessels.';
