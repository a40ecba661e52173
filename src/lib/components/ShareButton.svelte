<script lang="ts">
  import { resolve } from '$app/paths';
  import { tick } from 'svelte';
  import { packLink } from '../notebook/link';
  import type { Workspace } from '../notebook/workspace.svelte';

  const { workspace }: { workspace: Workspace } = $props();
  const id = $props.id();
  let link: string | undefined = $state();
  let copied = $state(false);
  let box: HTMLInputElement | undefined = $state();
  let popover: HTMLElement;

  async function share(): Promise<void> {
    const fragment = packLink(workspace.share());
    link = fragment && new URL(resolve(`/playground/#${fragment}`), location.href).href;
    copied = false;
    popover.showPopover();
    await tick();
    await copy();
  }

  async function copy(): Promise<void> {
    if (!link) return;
    box?.focus();
    box?.setSelectionRange(0, link.length, 'backward');
    box?.scrollTo(0, 0);
    try {
      await navigator.clipboard.writeText(link);
      copied = true;
    } catch {
      // The browser may refuse. The link is selected, and the note says to copy it.
      copied = false;
    }
  }
</script>

<button class="button primary" aria-haspopup="dialog" onclick={share}>Share</button>

<div bind:this={popover} class="card" popover="auto" role="dialog" aria-label="Share this notebook">
  {#if link}
    <label for={id}>Link</label>
    <div class="row">
      <input {id} bind:this={box} type="text" readonly value={link} onfocus={() => box?.select()} />
      <button class="button" onclick={copy}>Copy</button>
    </div>
    <p aria-live="polite">
      <strong>{copied ? 'Copied.' : 'Copy it to pass it on.'}</strong>
      It holds the whole notebook and the step you are at. Nothing is uploaded.
    </p>
  {:else}
    <p>This notebook is over 4 MB, more than a link can hold. Shorten its data, or pass it on as a file.</p>
  {/if}
</div>

<style>
  [popover] {
    inset: calc(var(--header-height) + 6px) 12px auto auto;
    width: min(440px, 100vw - 24px);
    padding: 12px 16px 14px;
    color: var(--text);
    font-size: 13.5px;
    box-shadow: 0 10px 32px rgb(0 0 0 / 18%);
  }

  label {
    font-weight: 600;
  }

  .row {
    display: flex;
    gap: 8px;
    margin: 4px 0 8px;
  }

  input {
    flex: 1;
    min-width: 0;
    padding: 0 8px;
    border: 1px solid var(--border-strong);
    border-radius: 6px;
    background: var(--surface-muted);
    color: inherit;
    font: var(--code-font);
    outline-offset: -1px;
  }

  p {
    margin: 0;
    color: var(--text-muted);
  }

  strong {
    color: var(--text);
  }
</style>
