<script lang="ts">
  import type { Workspace } from '../notebook/workspace.svelte';
  import CodeEditor from './CodeEditor.svelte';

  const { workspace, origin }: { workspace: Workspace; origin: string } = $props();
  let open = $state(false);
</script>

<div class="bar">
  <span>{origin}{workspace.edited ? ', with your edits' : ''}</span>
  <button class="button" aria-expanded={open} onclick={() => (open = !open)}>Edit as Markdown</button>
</div>

{#if open}
  <div class="card">
    <CodeEditor
      text={workspace.text}
      language="markdown"
      label="Notebook as Markdown"
      onEdit={(text) => workspace.edit(text)}
    />
    <p>Paste a tutorial here, or write your own. Every <code>```sql</code> block becomes a cell below.</p>
  </div>
{/if}

<style>
  .bar {
    display: flex;
    align-items: center;
    justify-content: space-between;
    color: var(--text-muted);
    font-size: 13px;
  }

  .card {
    margin: 10px 0 20px;
    --editor-height: 50vh;
  }

  p {
    margin: 0;
    padding: 8px 14px;
    border-top: 1px solid var(--border);
    background: var(--surface-muted);
    color: var(--text-muted);
    font-size: 13px;
  }
</style>
