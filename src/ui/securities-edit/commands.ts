import type { MenuItem } from '../kit/menu';
import type { ListedSecurity, OpenFolder } from '../state/folder.svelte';

/** The entries of the securities list's menu and context menu. The selection may be empty. */
export function selectionMenu(_folder: OpenFolder, _selection: readonly ListedSecurity[]): MenuItem[] {
  return [];
}

export async function newFolder(): Promise<void> {}
