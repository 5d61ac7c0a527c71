<!-- Splits and dividends along the foot of the price pane. The readout gives the same text to the keyboard. -->
<script lang="ts">
  import type { Mark } from '../../engine/charts/marks';

  interface Props {
    marks: readonly Mark[];
    xOf: (row: number) => number;
    width: number;
    top: number;
  }

  let { marks, xOf, width, top }: Props = $props();

  const SIZE = 16;

  /** Dividends give way where they would overlap. */
  const shown = $derived.by(() => {
    let taken = -Infinity;
    return marks.filter(({ row, kind }) => {
      const x = xOf(row);
      if (x < 0 || x > width || (kind === 'dividend' && x - taken < SIZE)) return false;
      taken = x;
      return true;
    });
  });
</script>

{#each shown as mark (mark)}
  <span
    class={mark.kind}
    role="img"
    aria-label={mark.text}
    title={mark.text}
    style:left="{xOf(mark.row) - SIZE / 2}px"
    style:top="{top - SIZE - 4}px"
  >
    {mark.kind === 'split' ? 'S' : 'D'}
  </span>
{/each}

<style>
  span {
    position: absolute;
    width: 16px;
    height: 16px;
    border: 1px solid;
    border-radius: 50%;
    background: var(--surface);
    color: var(--series-1);
    font-size: 9px;
    font-weight: 700;
    line-height: 14px;
    text-align: center;
    cursor: help;
    pointer-events: auto;
  }

  .split {
    z-index: 1;
    color: var(--series-2);
  }
</style>
