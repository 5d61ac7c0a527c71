<!-- One object: its properties, and beneath them the history or the members of the one that is chosen. -->
<script lang="ts">
  import type { ObjectId, ObjectSummary, PropertySummary } from '../../engine/data/browser';
  import { service } from '../engine';
  import Button from '../kit/Button.svelte';
  import { formatCount } from '../kit/format';
  import { Latest } from '../kit/latest.svelte';
  import Notice from '../kit/Notice.svelte';
  import { showChart } from '../state/app.svelte';
  import { shownCell } from './cells';
  import ListingGrid from './ListingGrid.svelte';

  interface Props {
    id: ObjectId;
    date?: number;
    revision: number;
    onpick: (id: ObjectId) => void;
    onback?: () => void;
    onclose: () => void;
  }

  let { id, date, revision, onpick, onback, onclose }: Props = $props();

  type View = 'history' | 'members';
  const summary = new Latest<ObjectSummary & { id: ObjectId }>();
  let chosen = $state.raw<{ property: string; view: View }>();
  let showsEmpty = $state(false);

  const object = $derived(summary.value);
  const hasContent = ({ value, pointCount }: PropertySummary): boolean =>
    pointCount > 0 || (value !== null && value !== 'List of 0');
  const properties = $derived(object?.properties.filter((property) => showsEmpty || hasContent(property)) ?? []);
  const emptyCount = $derived(object?.properties.filter((property) => !hasContent(property)).length ?? 0);
  const query = $derived(
    object?.properties.some(({ name }) => name === chosen?.property) && chosen
      ? { topic: { owner: object.id, ...chosen }, date }
      : undefined,
  );

  $effect(() => {
    void revision;
    const [wanted, asOf] = [id, date];
    summary.request(async () => ({ ...(await service('data').describe(wanted, asOf)), id: wanted }));
  });
</script>

{#snippet opener(property: string, view: View, text: string)}
  {@const pressed = chosen?.property === property && chosen.view === view}
  <Button
    small
    variant="quiet"
    icon={view === 'history' ? 'history' : 'table'}
    {pressed}
    aria-label="{text} of {property}"
    onclick={() => (chosen = pressed ? undefined : { property, view })}
  >
    {text}
  </Button>
{/snippet}

<div class="toolbar">
  {#if onback}<Button variant="quiet" icon="chevron-left" label="Back" onclick={onback} />{/if}
  <h2 class="truncate">{object?.title ?? 'Object'}</h2>
  {#if object}<span class="badge">{object.className}</span>{/if}
  <span class="spacer"></span>
  {#if object?.security}
    {@const { security } = object}
    <Button variant="quiet" icon="candles" label="Show its chart" onclick={() => showChart(security)} />
  {/if}
  <Button variant="quiet" icon="close" label="Close the properties" onclick={onclose} />
</div>
<div class="properties">
  {#if summary.problem}<Notice tone="warning">{summary.problem}</Notice>{/if}
  <table class="table" aria-label="Properties">
    <tbody>
      {#each properties as { name, description, value, link, pointCount, memberCount } (name)}
        <tr>
          <th scope="row" title={description}>{name}</th>
          <td class={{ muted: value === null }}>
            {#if memberCount > 0}
              {@render opener(name, 'members', formatCount(memberCount, 'member'))}
            {:else if link !== undefined && link !== id}
              <button class="link" type="button" onclick={() => onpick(link)}>{shownCell(value)}</button>
            {:else}
              {shownCell(value)}
            {/if}
          </td>
          <td class="number">
            {#if pointCount > 0}{@render opener(name, 'history', formatCount(pointCount, 'date'))}{/if}
          </td>
        </tr>
      {/each}
      {#if object?.aliases.length}
        <tr><th scope="row">aliases</th><td colspan="2">{object.aliases.join(', ')}</td></tr>
      {/if}
    </tbody>
  </table>
  {#if emptyCount > 0}
    <Button small variant="quiet" onclick={() => (showsEmpty = !showsEmpty)}>
      {showsEmpty ? 'Hide' : 'Show'}
      {formatCount(emptyCount, 'empty property')}
    </Button>
  {/if}
</div>
{#if query}
  {@const title = `${query.topic.view === 'history' ? 'History' : 'Members'} of ${query.topic.property}`}
  <h3>{title}</h3>
  {#key title}<ListingGrid label={title} {query} {revision} {onpick} />{/key}
{/if}

<style>
  .toolbar {
    flex-wrap: nowrap;
  }

  h2 {
    margin: 0 4px;
  }

  h3 {
    padding: 8px 10px;
    border-block: 1px solid var(--border);
    background: var(--surface-sunken);
  }

  .properties {
    flex: 0 1 auto;
    overflow: auto;
  }

  .properties:not(:last-child) {
    max-height: 45%;
  }

  td {
    overflow-wrap: anywhere;
  }

  .link {
    padding: 0;
    border: 0;
    background: none;
    color: var(--accent-text);
    text-align: left;
    cursor: pointer;
  }

  .link:hover {
    text-decoration: underline;
  }
</style>
