<script lang="ts">
  import Dialog from '../kit/Dialog.svelte';

  /** `files` is empty when the user came by the Import button. */
  let { files, onclose }: { files: File[]; onclose: () => void } = $props();
</script>

<Dialog title="Import" {onclose}>{files.length}</Dialog>
