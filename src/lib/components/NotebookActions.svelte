<script lang="ts">
  import type { Workspace } from '../notebook/workspace.svelte';
  import ShareButton from './ShareButton.svelte';

  const { workspace }: { workspace: Workspace } = $props();
</script>

<button class="button" title="Bring back the notebook as it came" onclick={() => workspace.reset()}>
  Reset{#if workspace.edited}<span class="edited" aria-hidden="true" title="You have edited this notebook"
    ></span>{/if}
</button>
<ShareButton {workspace} />

<style>
  button {
    position: relative;
  }

  .edited {
    position: absolute;
    top: -4px;
    right: -4px;
    width: 9px;
    height: 9px;
    border-radius: 50%;
    background: var(--accent);
  }
</style>
