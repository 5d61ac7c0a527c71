import type { FolderId } from '../workspace';
import type { SampleMarket } from './market';

/** The sample as it was last opened. Opening it and loading its data share this, so that neither waits for the other's code. */
export class OpenSample {
  folder: FolderId | undefined;
  market: SampleMarket | undefined;
}
