<script lang="ts">
  import { counted, countText } from '../engine';
  import type { Frame } from '../engine';
  import type { QueryView } from '../notebook/query-view.svelte';
  import { SHORTCUTS } from './player-keys';
  import ResultTable from './ResultTable.svelte';
  import Tabs from './Tabs.svelte';

  const FEWEST_LINES = 2;
  const MOST_LINES = 6;

  const { query, frame }: { query: QueryView; frame: Frame } = $props();
  const panel = $props.id();
  let tab = $state('Table');

  const { rows, total, noun } = $derived(
    tab === 'Table'
      ? { rows: frame.table.rows, total: frame.table.total, noun: 'row' }
      : { rows: frame.changelog.changes, total: frame.changelog.total, noun: 'change' },
  );
  // Sized for the whole run, so that stepping moves nothing below it.
  const lines = $derived(Math.min(Math.max(query.status?.progress.changes ?? 0, FEWEST_LINES), MOST_LINES));
</script>

<div class="bar">
  <Tabs label="Results" names={['Table', 'Changelog']} {panel} bind:selected={tab} />
  <span>{rows.length < total ? `latest ${countText(rows.length)} of ` : ''}{counted(total, noun)}</span>
  <span class="keys" title="These work while the controls or the picture have the focus">
    {#each Object.values(SHORTCUTS) as { cap, meaning } (cap)}<span><kbd>{cap}</kbd> {meaning}</span>{/each}
  </span>
</div>
<div id={panel} role="tabpanel" aria-label={tab}>
  <ResultTable
    label="{tab} of query {query.summary.number}"
    columns={query.summary.columns}
    {rows}
    {lines}
    asChangelog={tab === 'Changelog'}
  />
</div>

<style>
  .bar {
    display: flex;
    align-items: baseline;
    gap: 18px;
    padding: 0 14px;
    border-top: 1px solid var(--border);
    color: var(--text-muted);
    font-size: 12px;
    white-space: nowrap;
  }

  .keys {
    display: none;
    gap: 10px;
    margin-left: auto;
  }

  kbd {
    padding: 0 4px;
    border: 1px solid var(--border);
    border-radius: 4px;
    font: 11px var(--font-sans);
  }

  @media (min-width: 1200px) {
    .keys {
      display: flex;
    }
  }
</style>
