<!-- A whole number that may be left empty. -->
<script lang="ts">
  import type { HTMLInputAttributes } from 'svelte/elements';

  interface Props extends Omit<HTMLInputAttributes, 'value' | 'onchange'> {
    value: number | undefined;
    min: number;
    max: number;
    onchange: (value: number | undefined) => void;
  }

  let { value, onchange, ...rest }: Props = $props();

  let isValid = $state(true);

  function oninput({ currentTarget: input }: { currentTarget: HTMLInputElement }): void {
    isValid = input.validity.valid;
    if (isValid) onchange(input.value === '' ? undefined : input.valueAsNumber);
  }
</script>

<input type="number" {value} aria-invalid={!isValid} {oninput} {...rest} />
