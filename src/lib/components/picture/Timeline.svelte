<script lang="ts">
  import type { Frame } from '../../engine';
  import type { QueryView } from '../../notebook/query-view.svelte';
  import { buildScene, createPainter, surfaceOf } from '../../timeline';
  import Canvas from './Canvas.svelte';
  import type { RowEditor } from './row-editor.svelte';

  const { query, frame, editor }: { query: QueryView; frame: Frame; editor?: RowEditor } = $props();

  let width = $state<number>();
  let svg = $state<SVGSVGElement>();

  const scene = $derived(width ? buildScene(frame, width) : undefined);
  const surface = $derived(scene && surfaceOf(scene, frame));
  const paint = $derived(svg && createPainter(svg));

  $effect(() => {
    if (scene) paint?.(scene);
  });
</script>

<Canvas {query} {editor} name="Timeline" {surface} bind:width bind:svg />
