<script lang="ts">
  import { untrack } from 'svelte';
  import { INDICATORS } from '../../quotes/indicators/catalogue';
  import { MAX_INDICATOR_PERIOD } from '../../quotes/indicators/limits';
  import Button from '../kit/Button.svelte';
  import Dialog from '../kit/Dialog.svelte';
  import Field from '../kit/Field.svelte';
  import type { Study } from './studies';

  let { study, onclose }: { study: Study; onclose: (edited?: Study) => void } = $props();

  const EXAMPLES = ['price * volume', 'price / (:price lag: 1 years)', 'priceChangeFrom: ^date - 3 months to: ^date'];
  const draft = $state(untrack(() => structuredClone(study)));
  const title = 'indicator' in draft ? INDICATORS[draft.indicator].name : 'Plot an expression';
</script>

<Dialog {title} {onclose} onsubmit={() => onclose($state.snapshot(draft))}>
  {#if 'indicator' in draft}
    {@const { parameters, needsBenchmark } = INDICATORS[draft.indicator]}
    <div class="parameters">
      {#each parameters as { label, fractional }, position (label)}
        <Field {label}>
          <input
            type="number"
            required
            min={fractional ? 0.01 : 1}
            max={MAX_INDICATOR_PERIOD}
            step={fractional ? 'any' : 1}
            bind:value={draft.parameters[position]}
          />
        </Field>
      {/each}
      {#if needsBenchmark}
        <Field label="Benchmark's symbol"><input required bind:value={draft.benchmark} /></Field>
      {/if}
    </div>
    {#if parameters.length === 0}<p class="muted">This indicator has nothing to set.</p>{/if}
  {:else}
    <Field label="Vision expression" hint="It is evaluated for the security as of each day on the chart.">
      <input class="mono" required spellcheck="false" bind:value={draft.expression} />
    </Field>
    <div class="examples">
      <span class="caption">Examples</span>
      {#each EXAMPLES as example (example)}
        <Button small variant="quiet" onclick={() => (draft.expression = example)}><code>{example}</code></Button>
      {/each}
    </div>
  {/if}
  {#snippet footer()}
    <Button onclick={() => onclose()}>Cancel</Button>
    <Button type="submit" variant="primary">Plot</Button>
  {/snippet}
</Dialog>

<style>
  .parameters {
    display: grid;
    grid-template-columns: repeat(3, 1fr);
    gap: 12px;
  }

  .examples {
    display: grid;
    justify-items: start;
  }
</style>
