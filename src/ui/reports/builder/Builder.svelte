<!-- Every part of the definition, in the order in which a report is thought out. -->
<script lang="ts">
  import type { Choices } from '../../../reports/writer/entities';
  import type { ReportEditor } from '../editor.svelte';
  import Columns from './Columns.svelte';
  import Criteria from './Criteria.svelte';
  import Grouping from './Grouping.svelte';
  import Rows from './Rows.svelte';
  import Sorts from './Sorts.svelte';

  let { editor, choices, width }: { editor: ReportEditor; choices?: Choices; width: number } = $props();
</script>

<section aria-label="Report builder" style:width="{width}px">
  <label class="row">
    <span class="caption">Title</span>
    <input
      class="spacer"
      value={editor.definition.title}
      oninput={({ currentTarget }) => editor.change({ title: currentTarget.value })}
    />
  </label>
  <Rows {editor} {choices} />
  <Columns {editor} />
  <Criteria {editor} />
  <Sorts {editor} />
  <Grouping {editor} />
</section>

<style>
  section {
    flex: none;
    max-width: 60%;
    overflow: hidden auto;
    background: var(--surface-sunken);
  }

  label {
    padding: 8px 10px 8px 12px;
    border-bottom: 1px solid var(--border);
  }
</style>
