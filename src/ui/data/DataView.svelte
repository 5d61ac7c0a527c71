<script lang="ts">
  import EmptyState from '../kit/EmptyState.svelte';

  let { active }: { active: boolean } = $props();
</script>

{#if active}<EmptyState title="Data" />{/if}
