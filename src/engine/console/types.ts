import type { FolderId } from '../workspace';

/** A stretch of a program's text with something wrong in it. Offsets count from zero. */
export interface Problem {
  readonly from: number;
  readonly to: number;
  readonly message: string;
  readonly severity?: 'error' | 'warning';
  /** What to write in its place. */
  readonly replacement?: string;
}

/** One definition of a message, for completion and help. */
export interface Word {
  readonly selector: string;
  readonly kind: 'class' | 'variable' | 'property' | 'message';
  /** The class that defines it; empty at the top level. */
  readonly owner: string;
  readonly description: string;
  /** Whether the class that was asked about has it from a class other than Object. */
  readonly isNear: boolean;
}

/** A problem met while running. It has no stretch when it lies in a method that was defined elsewhere. */
export interface RunProblem extends Partial<Problem> {
  readonly message: string;
  readonly advice?: string;
  /** Such as "line 3" or "in price / eps". */
  readonly where?: string;
}

export interface WrittenFile {
  readonly path: string;
  readonly folder?: FolderId;
  /** Why it is not in its folder yet. It stays readable and can be downloaded. */
  readonly problem?: string;
}

export interface RunOutcome {
  readonly problems: readonly RunProblem[];
  readonly wasStopped: boolean;
  /** The size of the result, if it is a collection that `table` can show. */
  readonly rowCount?: number;
  readonly files: readonly WrittenFile[];
  readonly milliseconds: number;
}

/** Dates are YYYY-MM-DD, and NA is null. */
export type ResultCell = number | string | null;

export interface ResultTable {
  readonly columns: readonly ResultColumn[];
  /** Some were left out at the limit. */
  readonly hasMoreColumns: boolean;
}

export interface ResultColumn {
  readonly name: string;
  readonly kind: 'number' | 'integer' | 'date' | 'text';
  readonly cells: readonly ResultCell[];
}
