<script lang="ts">
  import type { Mark } from '../editor/marks';
  import type { Cell } from '../engine';
  import { positionAt } from '../notebook/position';
  import type { Workspace } from '../notebook/workspace.svelte';
  import CellTags from './CellTags.svelte';
  import CodeEditor from './CodeEditor.svelte';
  import QueryPanel from './QueryPanel.svelte';

  const { workspace, cell }: { workspace: Workspace; cell: Cell } = $props();
  const index = $derived(cell.index);
  const queries = $derived(workspace.queriesIn(index));
  const problems = $derived(workspace.problemsIn(index));
  const compiledText = $derived(workspace.compiled?.cells[index]?.text ?? '');
  const marks: Mark[] = $derived([
    ...problems.map(({ span, message }) => ({ ...span, message, kind: 'mistake' as const })),
    ...workspace.clausesIn(index).map((span) => ({ ...span, kind: 'clause' as const })),
  ]);
  const label = $derived(cell.kind === 'data' ? `Rows of ${cell.table}` : `${cell.kind} cell ${index + 1}`);
  let editor: CodeEditor;
</script>

<div class="cell card" class:data={cell.kind === 'data'}>
  <div class="source">
    <CellTags {cell} query={queries.length === 1 ? queries[0].summary : undefined} />
    <CodeEditor
      bind:this={editor}
      text={cell.text}
      language={cell.kind === 'data' ? cell.format : cell.kind}
      {label}
      {marks}
      onEdit={(text) => workspace.editCell(index, text)}
    />
  </div>

  <div aria-live="polite">
    {#each problems as { span, message }, place (place)}
      {@const { line, column } = positionAt(compiledText, span.from)}
      <p class="problem">
        <button title="Go to this place" onclick={() => editor.moveCursorTo(span.from)}>
          Line {line}, column {column}:
        </button>
        {message}
      </p>
    {/each}
  </div>

  {#each queries as query (query)}
    <QueryPanel {query} named={queries.length > 1} onActivate={() => (workspace.active = query)} />
  {/each}
</div>

<style>
  .cell {
    margin: 14px 0 18px;
  }

  .data {
    --editor-height: 340px;
  }

  .source {
    position: relative;
  }

  .problem {
    margin: 0;
    padding: 8px 14px;
    border-top: 1px solid var(--border);
    background: var(--danger-surface);
    font-size: 14px;
    overflow-wrap: anywhere;
  }

  .problem button {
    padding: 0;
    border: none;
    background: none;
    color: var(--danger);
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
</style>
