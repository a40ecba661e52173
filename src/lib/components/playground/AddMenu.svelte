<script lang="ts">
  import starter from '../../examples/starters/scenario.md?raw';
  import { dataBlockFor, type NewCell } from '../../notebook/blocks';
  import { parseNotebook } from '../../notebook/parse';
  import Menu from '../Menu.svelte';
  import { getWorkspace } from '../workspace-context';

  const { label, onCell, onText }: { label: string; onCell: (cell: NewCell) => void; onText: () => void } =
    $props();
  const workspace = getWorkspace();

  /** The first table that the notebook declares and gives no rows, or else a name that is free. */
  function tableToFeed(): string {
    const { cells } = workspace.notebook.program;
    const fed = new Set(cells.map((cell) => (cell.kind === 'data' ? cell.table : '')));
    const sql = cells.map((cell) => (cell.kind === 'sql' ? cell.text : '')).join('\n');
    const declared = [...sql.matchAll(/\bCREATE\s+(?:TEMPORARY\s+)?TABLE\s+(?:IF NOT EXISTS\s+)?`?(\w+)/gi)];
    const names = [...declared.map((match) => match[1]), 'events'];
    return names.find((name) => !fed.has(name)) ?? `events_${cells.length + 1}`;
  }

  /** A scenario needs rows to run, so the example brings its own. */
  function addScenario(): void {
    const [scenario, rows] = parseNotebook(starter).program.cells;
    if (rows.kind === 'data' && !dataBlockFor(workspace.notebook, rows.table))
      onCell({ info: `csv table=${rows.table}`, text: rows.text });
    onCell({ info: 'scenario', text: scenario.text });
  }
</script>

<Menu {label} face="+ {label}">
  <button onclick={() => onCell({ info: 'sql', text: '' })}>SQL</button>
  <button onclick={() => onText()}>Text</button>
  <button onclick={() => onCell({ info: `csv table=${tableToFeed()}`, text: '' })}>Rows as CSV</button>
  <button onclick={() => onCell({ info: `json table=${tableToFeed()}`, text: '' })}>Rows as JSON</button>
  <button onclick={addScenario}>Scenario</button>
</Menu>
