<script lang="ts">
  import { PERIODS, type Period } from '../../metastock/bars';
  import { labelOf } from '../../metastock/wording';
  import { INDICATORS, type IndicatorId } from '../../quotes/indicators/catalogue';
  import Button from '../kit/Button.svelte';
  import { openDialog } from '../kit/dialogs';
  import PickList from '../kit/PickList.svelte';
  import Popover from '../kit/Popover.svelte';
  import Segmented from '../kit/Segmented.svelte';
  import { MAX_COMPARISONS, MAX_STUDIES } from '../limits';
  import { PERIOD_NAMES, periodLabel } from '../securities/periods';
  import { searchSecurities } from '../securities/search';
  import { app } from '../state/app.svelte';
  import type { ListedSecurity } from '../state/folder.svelte';
  import { settings } from './settings.svelte';
  import type { Study } from './studies';
  import StudyDialog from './StudyDialog.svelte';

  let { security, period }: { security: ListedSecurity; period: Period } = $props();

  const STYLES = [
    { value: 'candles', label: 'Candles', icon: 'candles' },
    { value: 'bars', label: 'Bars', icon: 'bars' },
    { value: 'line', label: 'Line', icon: 'line' },
  ] as const;

  const periods = $derived(
    PERIODS.slice(PERIODS.indexOf(security.period)).map((value) => ({
      value,
      label: value === 'I' ? periodLabel(security) : value,
      title: PERIOD_NAMES[value],
    })),
  );
  const hasAllStudies = $derived(settings.studies.value.length >= MAX_STUDIES);
  const studyLimit = $derived(hasAllStudies ? { disabled: true, title: `A chart takes ${MAX_STUDIES} at most.` } : {});

  function findIndicators(query: string) {
    return Object.entries(INDICATORS)
      .map(([id, { name, shortName }]) => ({ value: id as IndicatorId, label: shortName, detail: name }))
      .filter(({ label, detail }) => `${label} ${detail}`.toLowerCase().includes(query.trim().toLowerCase()));
  }

  function findSecurities(query: string) {
    const taken = [security, ...settings.comparisons.map((other) => app.find(other))];
    const folders = [...new Set([app.folder, ...app.folders])];
    return searchSecurities(
      folders.flatMap((folder) => folder?.securities ?? []),
      query,
    )
      .filter((found) => !taken.includes(found))
      .map((found) => ({ value: found, label: labelOf(found), detail: found.name }));
  }

  async function addAfterAsking(study: Study): Promise<void> {
    const completed = await openDialog(StudyDialog, { study });
    if (completed) settings.addStudy(completed);
  }

  function addIndicator(indicator: IndicatorId): void {
    const { parameters, needsBenchmark } = INDICATORS[indicator];
    const study = { indicator, parameters: parameters.map(({ initial }) => initial) };
    if (needsBenchmark) void addAfterAsking(study);
    else settings.addStudy(study);
  }
</script>

<div class="toolbar no-print">
  <Segmented
    label="Period"
    options={periods}
    bind:value={() => period, (chosen) => (settings.period = chosen === security.period ? 'I' : chosen)}
  />
  <span class="divider"></span>
  <Segmented label="Style" options={STYLES} bind:value={settings.style.value} />
  <span class="divider"></span>
  <Popover label="Indicators" icon="indicator" width={400} {...studyLimit}>
    {#snippet children(close)}
      <PickList
        label="Search indicators"
        find={findIndicators}
        onpick={(indicator) => {
          close();
          addIndicator(indicator);
        }}
      />
    {/snippet}
  </Popover>
  <Popover label="Compare" icon="compare" width={340} disabled={settings.comparisons.length >= MAX_COMPARISONS}>
    {#snippet children(close)}
      <PickList
        label="Security to overlay"
        find={findSecurities}
        onpick={(other) => {
          close();
          settings.comparisons = [...settings.comparisons, other];
        }}
      />
    {/snippet}
  </Popover>
  <Button variant="quiet" icon="code" {...studyLimit} onclick={() => addAfterAsking({ expression: '' })}>
    Expression
  </Button>
  <span class="spacer"></span>
  {#if settings.comparisons.length > 0}
    <Button variant="quiet" icon="close" onclick={() => (settings.comparisons = [])}>Clear comparisons</Button>
  {/if}
</div>
