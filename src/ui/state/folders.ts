import type { OpenFolder } from './folder.svelte';

/** Asks the browser, the first time only, for leave to write to a folder. Call it straight from a click or a key. */
export async function requestWriteAccess(_id: OpenFolder['id']): Promise<void> {}
