import { join } from 'node:path';

const root = process.env.TICKERLENS_DATA;

/** Tests on the public files are skipped unless TICKERLENS_DATA names their folder. */
export const hasPublicData = Boolean(root);

export const publicData = (...segments: string[]) => join(root ?? '', ...segments);
