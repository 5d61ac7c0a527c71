<!-- The current folder: its name, its menu, and what could not be read. -->
<script lang="ts">
  import { service } from '../engine';
  import Button from '../kit/Button.svelte';
  import { confirm, openDialog } from '../kit/dialogs';
  import { formatCount } from '../kit/format';
  import Icon from '../kit/Icon.svelte';
  import type { MenuItem } from '../kit/menu';
  import Menu from '../kit/Menu.svelte';
  import { app } from '../state/app.svelte';
  import type { OpenFolder } from '../state/folder.svelte';
  import { runJob } from '../state/jobs.svelte';
  import FolderSettings from './FolderSettings.svelte';
  import LossesDialog from './LossesDialog.svelte';

  let { folder }: { folder: OpenFolder } = $props();

  const { problems, hasUnsavedChanges } = $derived(folder.info);

  async function mayDiscardEdits(folders: readonly OpenFolder[]): Promise<boolean> {
    const names = folders.filter(({ info }) => info.hasUnsavedChanges).map(({ name }) => name);
    const message = `The changes to ${names.join(', ')} have not been saved.`;
    return (
      names.length === 0 || confirm({ title: 'Discard unsaved changes?', message, action: 'Discard', danger: true })
    );
  }

  async function reload(): Promise<void> {
    if (await mayDiscardEdits([folder])) await runJob('Reloading', () => service('folders').reload(folder.id));
  }

  async function close(folders: readonly OpenFolder[]): Promise<void> {
    if (await mayDiscardEdits(folders)) await Promise.all(folders.map(({ id }) => service('folders').close(id)));
  }

  const items = (): MenuItem[] => [
    { label: 'Folder settings…', icon: 'settings', run: () => openDialog(FolderSettings, { folder }) },
    { label: 'Reload from disk', icon: 'refresh', run: reload },
    'separator',
    { label: 'Close folder', icon: 'close', run: () => close([folder]) },
    { label: 'Close all folders', disabled: app.folders.length < 2, run: () => close(app.folders) },
  ];
</script>

<div class="toolbar">
  <span class="row muted"><Icon name="folder" /></span>
  <h2 class="truncate" title={folder.info.path}>{folder.name}</h2>
  {#if hasUnsavedChanges}<span class="badge">Unsaved</span>{/if}
  {#if !folder.writable}<span class="badge">Read-only</span>{/if}
  <span class="spacer"></span>
  {#if problems.length > 0}
    <span class="problems row">
      <Button small variant="quiet" icon="warning" onclick={() => openDialog(LossesDialog, { folder })}>
        {formatCount(problems.length, 'problem')}
      </Button>
    </span>
  {/if}
  <Menu label="Folder actions" icon="more" iconOnly {items} />
</div>

<style>
  .toolbar {
    flex-wrap: nowrap;
    gap: 6px;
    padding-left: 12px;
  }

  h2 {
    font-size: var(--text-normal);
  }

  .problems {
    border-radius: var(--radius);
    background: var(--warning-surface);
    color: var(--warning);
  }
</style>
