<script lang="ts">
  import type { Op, QuerySummary } from '../engine';
  import { clockReading } from './clock-reading';

  interface Line {
    id: number;
    cells: (string | null)[];
    current: boolean;
    op?: Op;
    clock?: number;
  }

  interface Props {
    label: string;
    columns: QuerySummary['columns'];
    rows: Line[];
    /** A fixed height, in rows, in which the current one is kept in view. Without it, the table is shown whole. */
    lines?: number;
    asChangelog?: boolean;
  }

  const DATE_LENGTH = 'yyyy-mm-dd '.length;
  const MEANINGS: Record<Op, string> = {
    '+I': 'Insert: a new row',
    '-U': 'Update: the old row is taken back',
    '+U': 'Update: the row that replaces it',
    '-D': 'Delete: the row is taken back',
  };

  const { label, columns, rows, lines, asChangelog = false }: Props = $props();
  const isTimestamp = $derived(columns.map(({ type }) => type.kind.startsWith('TIMESTAMP')));
  const dates = $derived(
    new Set(
      rows.flatMap(({ cells }) =>
        cells.flatMap((cell, place) => (cell && isTimestamp[place] ? cell.slice(0, DATE_LENGTH) : [])),
      ),
    ),
  );
  let scroller: HTMLElement;

  $effect(() => {
    if (lines === undefined) return;
    const current = rows.findLastIndex((row) => row.current);
    const line = scroller.querySelector('tbody')?.rows[current < 0 ? rows.length - 1 : current];
    // Not scrollIntoView, which would move the page as well.
    if (line) scroller.scrollTop = line.offsetTop + line.offsetHeight - scroller.clientHeight;
  });
</script>

<!-- What scrolls must be within the keyboard's reach. -->
<!-- svelte-ignore a11y_no_noninteractive_tabindex -->
<div
  bind:this={scroller}
  class:fixed={lines}
  style:--lines={lines}
  role="group"
  aria-label={label}
  tabindex="0"
>
  <table class:one-day={dates.size <= 1}>
    <thead>
      <tr>
        {#if asChangelog}<th scope="col">op</th>{/if}
        {#each columns as { name }, place (place)}
          <th scope="col" class:timestamp={isTimestamp[place]}>{name}</th>
        {/each}
        {#if asChangelog}<th scope="col">emitted at</th>{/if}
      </tr>
    </thead>
    <tbody>
      {#each rows as { id, cells, current, op, clock } (id)}
        <tr class:current={current && lines} class:taken-back={op?.startsWith('-')}>
          {#if op}<td class="op" title={MEANINGS[op]}>{op}</td>{/if}
          {#each cells as cell, place (place)}
            {#if cell && isTimestamp[place]}
              <td><span class="date">{cell.slice(0, DATE_LENGTH)}</span>{cell.slice(DATE_LENGTH)}</td>
            {:else}
              <td class:muted={cell === null}>{cell ?? 'NULL'}</td>
            {/if}
          {/each}
          {#if clock !== undefined}<td class="muted">{clockReading(clock).time}</td>{/if}
        </tr>
      {/each}
    </tbody>
  </table>
  {#if rows.length === 0}<p>{lines ? 'No results so far.' : 'No rows.'}</p>{/if}
</div>

<style>
  div {
    position: relative;
    margin: 2px 6px 6px;
    overflow: auto;
    outline-offset: -2px;
    scrollbar-width: thin;
    --line: 22px;
  }

  .fixed {
    height: calc((var(--lines) + 1) * var(--line));
  }

  table {
    min-width: 100%;
    border-spacing: 0;
    font: 12.5px/1 var(--font-mono);
    font-variant-ligatures: none;
    white-space: nowrap;
  }

  th,
  td {
    height: var(--line);
    padding: 0 20px 0 8px;
    border-bottom: 1px solid var(--border);
    text-align: left;
  }

  th {
    position: sticky;
    top: 0;
    min-width: min(8vw, 120px);
    background: var(--surface);
    color: var(--text-muted);
    font-weight: 600;
  }

  tr:last-child td {
    border-color: transparent;
  }

  /* Columns have room before they have rows, and the last takes what is spare, so they hold still. */
  .timestamp {
    min-width: calc(23ch + 28px);
  }

  th:last-child {
    width: 100%;
  }

  .current {
    background: var(--accent-surface);
    font-weight: 700;
  }

  .op {
    color: var(--accent);
    font-weight: 700;
  }

  .taken-back .op {
    color: var(--danger);
  }

  .muted,
  .taken-back,
  p {
    color: var(--text-muted);
  }

  p {
    margin: 4px 8px;
    font-size: 13px;
  }

  /* On a phone, a date that never changes would push the values out of sight. */
  @media (max-width: 640px) {
    .one-day .date {
      display: none;
    }

    .one-day .timestamp {
      min-width: 0;
    }

    th,
    td {
      padding-right: 8px;
    }
  }
</style>
