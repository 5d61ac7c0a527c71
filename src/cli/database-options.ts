import { statSync } from 'node:fs';
import { basename, dirname } from 'node:path';
import { openDirectory } from '#open-directory';
import { Database } from '../engine/database/database';
import type { Workspace } from '../engine/workspace';
import { usageError } from './command';

/** For `parseArguments`. */
export const DATABASE_OPTIONS = {
  database: { type: 'string', short: 'n' },
  space: { type: 'string', short: 'U' },
} as const;

/** The original names a database by the file NDF in its folder, so scripts written for it do. */
function folderOf(path: string): string {
  return basename(path) === 'NDF' && !statSync(path, { throwIfNoEntry: false })?.isDirectory() ? dirname(path) : path;
}

/**
 * Opens the database of `-n` or NDFPathName, in the object space of `-U` or UserOSI, and tells whether there is one.
 * A missing folder becomes an empty database, unless `create` is false.
 */
export async function openDatabase(
  workspace: Workspace,
  path = process.env.NDFPathName,
  space = process.env.UserOSI,
  { create = true } = {},
): Promise<boolean> {
  if (!path && space)
    throw usageError('An object space is part of a database. Name its folder with -n or NDFPathName.');
  if (!path) return false;
  workspace.part(Database).use(await openDirectory(folderOf(path), { create }), space || undefined);
  return true;
}
