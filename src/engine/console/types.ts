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
