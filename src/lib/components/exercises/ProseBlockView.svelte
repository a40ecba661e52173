<script lang="ts">
  import type { ProseBlock } from '../../notebook/document';
  import type { LinkDefinitions } from '../../notebook/prose';
  import { getWorkspace } from '../workspace-context';
  import { getCoach } from './coach-context';
  import ExerciseCard from './ExerciseCard.svelte';
  import PointingProse from './PointingProse.svelte';

  const { block, definitions }: { block: ProseBlock; definitions: LinkDefinitions } = $props();
  const workspace = getWorkspace();
  const coach = getCoach();
  const text = $derived(block.text);
  const fences = $derived(workspace.reader.exerciseFences(text));
</script>

{#each [...fences, undefined] as fence, place (place)}
  {@const from = place === 0 ? 0 : fences[place - 1].to}
  <PointingProse text={text.slice(from, fence?.from)} offset={block.from} {definitions} />
  <!-- Offsets lag behind while other prose is being written, and the text does not. -->
  {@const alike = coach.blocks.filter((candidate) => candidate.text === fence?.text)}
  {@const found = alike.find((candidate) => candidate.from >= block.from + from) ?? alike.at(0)}
  {#if found}
    {#key found.exercise?.id}<ExerciseCard block={found} />{/key}
  {/if}
{/each}
