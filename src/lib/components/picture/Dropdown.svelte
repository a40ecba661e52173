<script lang="ts">
  import type { Snippet } from 'svelte';

  const { name, children }: { name: string; children: Snippet } = $props();
  const id = $props.id();
  const GAP = 4;
  let button: HTMLElement;
  let panel: HTMLElement;

  /** A popover escapes the card's clipping, but must be told where its button is. */
  function place(): void {
    const { right, top, bottom } = button.getBoundingClientRect();
    const { clientWidth, clientHeight } = document.documentElement;
    const vertical =
      top > clientHeight / 2 ? ['auto', `${clientHeight - top + GAP}px`] : [`${bottom + GAP}px`, 'auto'];
    panel.style.inset = `${vertical[0]} ${clientWidth - right}px ${vertical[1]} auto`;
  }
</script>

<svelte:window onscroll={() => panel.matches(':popover-open') && place()} />

<button bind:this={button} popovertarget={id}>{name} <span aria-hidden="true">▾</span></button>
<div bind:this={panel} {id} popover="auto" role="group" aria-label={name} onbeforetoggle={place}>
  {@render children()}
</div>

<style>
  button {
    height: 28px;
    padding: 0 2px;
    border: none;
    background: none;
    color: var(--text-muted);
    font: 500 12px var(--font-sans);
    cursor: pointer;
  }

  button:hover {
    color: var(--accent);
  }

  div {
    margin: 0;
    padding: 4px;
    border: 1px solid var(--border);
    border-radius: 8px;
    background: var(--surface);
    box-shadow: 0 4px 14px #0003;
    color: var(--text);
  }
</style>
