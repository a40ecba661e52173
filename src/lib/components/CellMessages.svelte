<script lang="ts">
  import type { Problem } from '../engine';
  import type { CellBlock } from '../notebook/document';
  import { positionAt } from '../notebook/position';
  import { getWorkspace } from './workspace-context';

  interface Props {
    block: CellBlock;
    problems: Problem[];
    onVisit: (offset: number) => void;
  }

  const { block, problems, onVisit }: Props = $props();
  const workspace = getWorkspace();
  const index = $derived(block.cell.index);
  const compiledText = $derived(workspace.compiled?.cells[index]?.text ?? '');
</script>

<div aria-live="polite">
  {#each problems as { span, message }, place (place)}
    {@const { line, column } = positionAt(compiledText, span.from)}
    <p class="problem">
      <button class="place" title="Go to this place" onclick={() => onVisit(span.from)}>
        Line {line}, column {column}:
      </button>
      {message}
    </p>
  {/each}
</div>

<style>
  p {
    margin: 0;
    padding: 8px 14px;
    border-top: 1px solid var(--border);
    overflow-wrap: anywhere;
  }

  .problem {
    background: var(--danger-surface);
    font-size: 14px;
  }

  .place {
    padding: 0;
    border: none;
    background: none;
    color: var(--danger);
    font: inherit;
    font-weight: 600;
    cursor: pointer;
  }
</style>
