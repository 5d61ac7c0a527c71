<!-- The whole report as a plain table. It exists only while the page is being printed. -->
<script lang="ts">
  import { flushSync } from 'svelte';
  import { formatIsoDate } from '../../calendar/date';
  import { describeAbsent, describeMovements, describeRowCount } from '../../reports/writer/describe';
  import { formatCell, fullHeading } from '../../reports/writer/format';
  import { cellAt, groupHeading, linesOf } from '../../reports/writer/lines';
  import type { Outcome } from './editor.svelte';
  import { heatScale } from './grid/heat';
  import { sparkline } from './grid/sparkline';

  let { outcome }: { outcome: Outcome } = $props();

  let isPrinting = $state(false);
  const { definition, result } = $derived(outcome);
</script>

<svelte:window onbeforeprint={() => flushSync(() => (isPrinting = true))} onafterprint={() => (isPrinting = false)} />

{#if isPrinting}
  {@const heats = result.columns.map(heatScale)}
  <article>
    <h2>{definition.title}</h2>
    <dl>
      <dt>As of</dt>
      <dd>
        {formatIsoDate(result.asOf)}{#if result.compareWith}, compared with {formatIsoDate(result.compareWith)}{/if}
      </dd>
      {#if result.subject}<dt>Rows</dt>
        <dd>{result.subject}</dd>{/if}
      {#if definition.currency}
        <dt>Currency</dt>
        <dd>{definition.currency}</dd>
      {/if}
      {#each definition.criteria as criterion, index (index)}
        <dt>{index === 0 ? 'Criteria' : 'and'}</dt>
        <dd><code>{criterion}</code></dd>
      {/each}
      {#each definition.sorts as { expression, direction }, index (index)}
        <dt>{index === 0 ? 'Sort' : 'then'} {direction}</dt>
        <dd><code>{expression}</code></dd>
      {/each}
    </dl>
    <table>
      <thead>
        <tr>
          {#each result.columns as column, index (index)}
            <th class:number={column.type === 'number'}>{fullHeading(column)}</th>
          {/each}
        </tr>
      </thead>
      <tbody>
        {#each linesOf(result) as line, position (position)}
          <tr class={line.kind}>
            {#if line.kind === 'group'}
              <th colspan={result.columns.length}>{groupHeading(result, line.group)}</th>
            {:else}
              {#each result.columns as column, index (index)}
                {@const cell = cellAt(result, line, index)}
                {@const { points } = column}
                {#if points && line.kind === 'row'}
                  <td class="trend" {@attach (element) => element.replaceChildren(sparkline(points, line.row))}></td>
                {:else}
                  <td
                    class:number={column.type === 'number'}
                    style:background={line.kind === 'row' ? heats[index]?.(cell) : undefined}
                  >
                    {formatCell(cell, column)}
                  </td>
                {/if}
              {/each}
            {/if}
          </tr>
        {/each}
      </tbody>
    </table>
    <p class="muted">
      {describeRowCount(result.counts, definition.top)}. {describeMovements(result)}
      {describeAbsent(result.counts)}
    </p>
  </article>
{/if}

<style>
  @media screen {
    article {
      display: none;
    }
  }

  article {
    font-size: 8.5pt;
    print-color-adjust: exact;
  }

  h2 {
    font-size: 15pt;
  }

  dl {
    display: grid;
    grid-template-columns: max-content 1fr;
    gap: 1px 12px;
    margin: 6px 0 12px;
  }

  dt {
    color: var(--text-muted);
  }

  dd,
  code {
    margin: 0;
    font-size: inherit;
  }

  table {
    width: 100%;
    margin-bottom: 8px;
    border-collapse: collapse;
  }

  tr {
    display: table-row;
    break-inside: avoid;
  }

  th,
  td {
    padding: 2px 6px;
    border-bottom: 0.5px solid var(--border);
  }

  th:not(.number) {
    text-align: left;
  }

  thead th {
    border-bottom: 1px solid var(--text);
    vertical-align: bottom;
  }

  .group {
    break-after: avoid;
  }

  .group th {
    padding-top: 10px;
  }

  .subtotal,
  .total {
    font-weight: 600;
  }

  .total td {
    border-top: 1px solid var(--text);
  }

  .trend {
    width: 80px;
    height: 18px;
  }
</style>
