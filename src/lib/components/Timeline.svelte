<script lang="ts">
  import type { Frame } from '../engine';
  import { buildScene, createPainter, dotAt, type DotShape } from '../timeline';
  import '../timeline/timeline.css';
  import TimelineTooltip, { type DotDescription } from './TimelineTooltip.svelte';

  interface Props {
    frame: Frame;
    /** Gives a row's fields, for the tooltip on its dot. */
    describeDot?: (id: number) => Promise<DotDescription>;
  }

  const { frame, describeDot }: Props = $props();

  let width = $state(0);
  let svg = $state<SVGSVGElement>();
  let pointer = $state.raw<{ x: number; y: number }>();

  const scene = $derived(width > 0 ? buildScene(frame, width) : undefined);
  const paint = $derived(svg && createPainter(svg));
  const pointed: DotShape | undefined = $derived(scene && pointer && dotAt(scene, pointer.x, pointer.y));

  $effect(() => {
    if (scene) paint?.(scene);
  });

  function point(event: PointerEvent): void {
    if (!svg || !scene) return;
    const bounds = svg.getBoundingClientRect();
    const scale = scene.width / bounds.width;
    pointer = { x: (event.clientX - bounds.left) * scale, y: (event.clientY - bounds.top) * scale };
  }

  function leave(event: PointerEvent): void {
    // A finger leaves as soon as it has tapped, and its tooltip should stay.
    if (event.pointerType !== 'touch') pointer = undefined;
  }
</script>

<svelte:window
  onkeydown={(event) => event.key === 'Escape' && (pointer = undefined)}
  onpointerdowncapture={() => (pointer = undefined)}
/>

<div class="picture" bind:clientWidth={width}>
  <svg
    class="timeline"
    role="img"
    bind:this={svg}
    onpointermove={point}
    onpointerdown={point}
    onpointerleave={leave}
  ></svg>
  {#if scene && pointed && describeDot}
    <TimelineTooltip dot={pointed} {scene} {describeDot} />
  {/if}
</div>

<style>
  .picture {
    position: relative;
    min-width: 0;
  }
</style>
