<script lang="ts">
  import { onMount, untrack } from 'svelte';
  import { linkDefinitions } from '../notebook/prose';
  import type { Workspace } from '../notebook/workspace.svelte';
  import CellView from './CellView.svelte';
  import Notice from './Notice.svelte';
  import Prose from './Prose.svelte';
  import { setWorkspace } from './workspace-context';

  const { workspace }: { workspace: Workspace } = $props();
  const { blocks, title, problems } = $derived(workspace.notebook);
  const allProse = $derived(blocks.map((block) => (block.kind === 'prose' ? block.text : '')).join('\n'));
  const definitions = $derived(linkDefinitions(allProse));
  const needsHeading = $derived(workspace.notebook.frontMatter.has('title') && !/^\s*# /.test(allProse));

  setWorkspace(untrack(() => workspace));
  onMount(() => workspace.open());
</script>

{#if needsHeading}<h1>{title}</h1>{/if}

{#each problems as problem, index (index)}
  <Notice>Line {problem.line}, column {problem.column} of the Markdown: {problem.message}</Notice>
{/each}

{#each blocks as block, index (index)}
  {#if block.kind === 'prose'}
    <Prose text={block.text} {definitions} />
  {:else}
    <CellView {workspace} cell={block.cell} />
  {/if}
{/each}

<div class="notices" aria-live="polite">
  {#if workspace.outage}
    <Notice urgent>
      {workspace.outage} Your text is safe.
      <button class="button" onclick={() => workspace.run()}>Run again</button>
    </Notice>
  {/if}
  {#if workspace.saveFailed}
    <Notice urgent>
      Your edits cannot be saved, because this browser's storage is full or blocked. Use Share to keep them in
      a link.
    </Notice>
  {/if}
  {#if workspace.discarded !== undefined}
    <Notice>
      Your edits were taken out.
      <button class="button" onclick={() => workspace.undoReset()}>Undo</button>
    </Notice>
  {/if}
</div>

<style>
  h1 {
    margin: 2px 0 8px;
    font-size: 27px;
    overflow-wrap: anywhere;
  }

  .notices {
    position: fixed;
    right: 12px;
    bottom: 0;
    z-index: 300;
    max-width: min(440px, 100vw - 24px);
    filter: drop-shadow(0 4px 12px rgb(0 0 0 / 16%));
  }
</style>
