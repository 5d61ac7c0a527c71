<script lang="ts">
  import Button from '../kit/Button.svelte';
  import Lazy from '../kit/Lazy.svelte';
  import { theme } from '../kit/theme.svelte';
  import { attempt } from '../kit/toasts.svelte';
  import { app } from '../state/app.svelte';
  import { checkFolder, importFiles, updateQuotes } from './commands';

  const loadSaveControls = () => import('../quotes/SaveControls.svelte');
  const noFolder = $derived(!app.folder);
</script>

<header class="toolbar no-print">
  <h1 class="row"><img src="./icon.svg" alt="" width="22" height="22" />Tickerlens</h1>
  <Button variant="quiet" icon="upload" onclick={() => attempt(importFiles)}>Import</Button>
  <Button variant="quiet" icon="refresh" disabled={noFolder} onclick={() => attempt(updateQuotes)}>Update</Button>
  <Button variant="quiet" icon="shield" disabled={noFolder} onclick={() => attempt(checkFolder)}>Check</Button>
  <span class="spacer"></span>
  {#if app.folder}
    <Lazy load={loadSaveControls} props={{}} />
    <span class="divider"></span>
  {/if}
  <Button
    variant="quiet"
    icon={theme.isDark ? 'sun' : 'moon'}
    label={theme.isDark ? 'Light theme' : 'Dark theme'}
    onclick={theme.toggle}
  />
</header>

<style>
  header {
    background: var(--surface-sunken);
  }

  h1 {
    margin: 0 12px 0 4px;
    font-size: 14px;
    font-weight: 650;
    letter-spacing: -0.01em;
  }
</style>
