<script lang="ts">
  import { untrack } from 'svelte';
  import { Editor } from '../editor/editor';
  import type { EditorOptions } from '../editor/editor';
  import type { Mark } from '../editor/marks';

  const props: EditorOptions & { marks?: Mark[] } = $props();
  const language = $derived(props.language);
  const label = $derived(props.label);
  let editor: Editor | undefined = $state.raw();

  export function moveCursorTo(offset: number): void {
    editor?.moveCursorTo(offset);
  }

  function mount(parent: HTMLElement): () => void {
    const { text, source } = untrack(() => ({ ...props }));
    const mounted = new Editor(parent, {
      text,
      language,
      label,
      source,
      onEdit: (...edit) => props.onEdit(...edit),
    });
    editor = mounted;
    return () => mounted.destroy();
  }

  $effect(() => editor?.setText(props.text));
  $effect(() => editor?.setMarks(props.marks ?? []));
</script>

<div class="editor" {@attach mount}></div>
{#if !editor}<pre>{props.text}</pre>{/if}

<style>
  .editor {
    border-left: 2px solid transparent;
  }

  .editor:focus-within {
    border-color: var(--accent);
  }

  /* Stands in the editor's place, line for line, until the script has loaded. */
  pre {
    max-height: var(--editor-height, none);
    margin: 0;
    padding: 10px 14px 10px 44px;
    overflow: hidden;
    font: var(--code-font);
    font-variant-ligatures: none;
    white-space: pre-wrap;
    overflow-wrap: anywhere;
  }
</style>
