<script lang="ts">
  import { applyTheme } from '../kit/theme.svelte';
  import Toasts from '../kit/Toasts.svelte';
  import { unsavedWork } from '../state/unsaved.svelte';
  import StatusLine from './StatusLine.svelte';
  import TopBar from './TopBar.svelte';
  import Views from './Views.svelte';

  $effect.pre(applyTheme);

  function guardLeaving(event: BeforeUnloadEvent): void {
    if (unsavedWork().length > 0) event.preventDefault();
  }
</script>

<svelte:window onbeforeunload={guardLeaving} />

<div class="app">
  <TopBar />
  <div class="panes">
    <Views />
  </div>
  <StatusLine />
</div>
<Toasts />

<style>
  .app {
    display: grid;
    grid-template: auto minmax(0, 1fr) auto / minmax(0, 1fr);
    height: 100dvh;
    overflow: hidden;
  }

  .panes {
    display: flex;
  }

  @media print {
    .app {
      display: block;
      height: auto;
      overflow: visible;
    }
  }
</style>
