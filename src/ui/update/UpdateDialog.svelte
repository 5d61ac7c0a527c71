<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';
  import type { OpenFolder } from '../state/folder.svelte';

  let { folder, onclose }: { folder: OpenFolder; onclose: () => void } = $props();
</script>

<Dialog title="Update" {onclose}>{folder.name}</Dialog>
