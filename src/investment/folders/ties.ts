import type { Portfolio } from '../../metastock/portfolio';
import type { Security } from '../../metastock/security';
import type { Instance, Session } from '../../vision';
import { BarReader } from './bar-history';

/** An open folder, under whatever id its host knows it by. */
export interface OpenFolder {
  readonly id: string;
  readonly portfolio: Portfolio;
}

export interface FolderTie extends OpenFolder {
  readonly universe: Instance;
  /** The roster that `securities` was made from. */
  roster: readonly Security[];
  /** In the folder's order. */
  securities: Instance[];
}

export interface SecurityTie {
  readonly folder: FolderTie;
  readonly security: Security;
  readonly isAdjusted: () => boolean;
  /** As the folder had it when it was last followed. */
  symbol: string;
}

/** Which Vision objects stand for the open folders. None of it is saved: it is made again from names. */
export class Ties {
  hasStarted = false;
  readonly reader = new BarReader();
  readonly folders = new Map<string, FolderTie>();
  readonly securities = new Map<Instance, SecurityTie>();
  readonly instances = new Map<Security, Instance>();
  /** Entities that left with their folder, by class and code. They return as the same objects, for variables that hold them. */
  readonly dormant = new Map<string, Instance>();
}

export const tiesOf = (session: Session): Ties => session.part(Ties);
