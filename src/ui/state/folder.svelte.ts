import type { Period } from '../../metastock/bars';

export interface SecurityRef {
  readonly folder: string;
  readonly fileNumber: number;
}

/** A row of the securities list. It is plain data, so it can be passed to the engine as a SecurityRef. */
export interface ListedSecurity extends SecurityRef {
  readonly symbol: string;
  readonly name: string;
  readonly period: Period;
  readonly firstDate?: number;
  readonly lastDate?: number;
}

export class OpenFolder {
  readonly id: string = '';
  readonly name: string = '';
  readonly writable: boolean = false;
  securities = $state.raw<readonly ListedSecurity[]>([]);
}
