<script lang="ts">
  import type { QueryView } from '../../notebook/query-view.svelte';
  import Dropdown from './Dropdown.svelte';

  const { query }: { query: QueryView } = $props();
  const form = $derived(query.settings.listing === 'changelog' ? 'changelog' : 'table');
  const noun = $derived(form === 'table' ? 'Table' : 'Changelog');
  let failure = $state('');
  let list: HTMLElement;

  async function picture(selector: string, format: string): Promise<Blob | undefined> {
    const svg = list.closest('section')?.querySelector<SVGSVGElement>(`${selector} svg.timeline`);
    const { toPng, toSvg } = await import('../../timeline/snapshot');
    if (!svg) return undefined;
    return format === 'png' ? toPng(svg) : new Blob([toSvg(svg)], { type: 'image/svg+xml' });
  }

  async function results(format: string): Promise<Blob | undefined> {
    const { toCsvFile, toJsonFile } = await import('../../notebook/result-files');
    const records = await query.ask({ kind: 'results', step: query.step, form });
    if (!records) return undefined;
    if (format === 'json') return new Blob([toJsonFile(records)], { type: 'application/json' });
    // The byte-order mark tells a spreadsheet that the text is UTF-8.
    return new Blob(['\uFEFF', toCsvFile(records)], { type: 'text/csv' });
  }

  async function save(name: string, contents: Promise<Blob | undefined>): Promise<void> {
    const blob = await contents.catch(() => undefined);
    failure = blob ? '' : 'There is nothing to save here yet. Try again once it is shown.';
    if (!blob) return;
    const link = document.createElement('a');
    link.href = URL.createObjectURL(blob);
    link.download = `query-${query.summary.number}-${name}`;
    link.click();
    URL.revokeObjectURL(link.href);
    list.parentElement?.hidePopover();
  }
</script>

<Dropdown name="Download">
  <div bind:this={list}>
    {#each ['csv', 'json'] as format (format)}
      <button onclick={() => save(`${form}.${format}`, results(format))}>
        {noun} as {format.toUpperCase()}
      </button>
    {/each}
    {#each ['svg', 'png'] as format (format)}
      <button onclick={() => save(`${query.settings.picture}.${format}`, picture('.player', format))}>
        Picture as {format.toUpperCase()}
      </button>
      {#if query.settings.listing === 'chart'}
        <button onclick={() => save(`chart.${format}`, picture('.results', format))}>
          Chart as {format.toUpperCase()}
        </button>
      {/if}
    {/each}
    {#if failure}<p role="alert">{failure}</p>{/if}
  </div>
</Dropdown>

<style>
  div {
    display: grid;
  }

  button {
    padding: 7px 10px;
    border: none;
    border-radius: 5px;
    background: none;
    color: var(--text);
    font: 13px var(--font-sans);
    text-align: left;
    cursor: pointer;
  }

  button:hover {
    background: var(--accent-surface);
  }

  p {
    max-width: 14em;
    margin: 4px 10px;
    color: var(--danger);
    white-space: normal;
  }
</style>
