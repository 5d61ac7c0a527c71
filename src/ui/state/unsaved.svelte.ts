import { untrack } from 'svelte';
import { SvelteMap } from 'svelte/reactivity';

const descriptions = new SvelteMap<string, string>();

/** Records work that a reload would lose, such as "edits to 2 securities". Undefined clears it. */
export function setUnsaved(owner: string, description: string | undefined): void {
  untrack(() => (description ? descriptions.set(owner, description) : descriptions.delete(owner)));
}

export const unsavedWork = (): string[] => [...descriptions.values()];
