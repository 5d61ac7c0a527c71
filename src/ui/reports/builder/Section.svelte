<script lang="ts">
  import type { Snippet } from 'svelte';

  let { title, actions, children }: { title: string; actions?: Snippet; children: Snippet } = $props();
</script>

<div class="section stack">
  <div class="head row">
    <h3 class="caption spacer">{title}</h3>
    {@render actions?.()}
  </div>
  {@render children()}
</div>

<style>
  .section {
    gap: 6px;
    padding: 6px 10px 10px 12px;
    border-bottom: 1px solid var(--border);
  }

  .head {
    gap: 0;
    min-height: 24px;
  }

  .section :global(.row:not(.head, label, button)) {
    gap: 4px;
  }

  /* The button that names a chosen expression looks like a field. */
  .section :global(.button.side) {
    display: block;
    flex: 1 1 0;
    min-width: 0;
    position: relative;
    padding: 0 20px 0 8px;
    overflow: hidden;
    background: var(--surface);
    font-weight: normal;
    text-align: left;
    text-overflow: ellipsis;
  }

  .section :global(.button.side::after) {
    position: absolute;
    top: 9px;
    right: 9px;
    width: 5px;
    height: 5px;
    border: solid var(--text-muted);
    border-width: 0 1px 1px 0;
    content: '';
    rotate: 45deg;
  }

  .section :global(.row[role='group']) {
    align-items: start;
  }

  .section :global(.row[role='group'] > .small) {
    width: 20px;
    margin-top: 2px;
    color: var(--text-muted);
  }
</style>
