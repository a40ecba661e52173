<script lang="ts">
  import type { QueryView } from '../notebook/query-view.svelte';
  import Controls from './Controls.svelte';
  import { handleKey } from './player-keys';
  import Timeline from './Timeline.svelte';

  const { query }: { query: QueryView } = $props();
  const frame = $derived(query.reading?.frame);
</script>

<!-- The keys only repeat the buttons inside. A click on the picture puts the focus here, so they work then too. -->
<!-- svelte-ignore a11y_no_static_element_interactions -->
<div tabindex="-1" onkeydown={(event) => handleKey(event, query)}>
  <Controls {query} />
  <!-- Read aloud at the reader's pace only: playing and running change it faster than speech. -->
  <div class="sentence">
    <p role="status" aria-live={query.playing || query.running ? 'off' : 'polite'}>
      {#if frame}<strong class={frame.sentence.tone}>{frame.sentence.lead}</strong>
        {frame.sentence.detail}{/if}
    </p>
  </div>
  {#if frame}<Timeline {frame} describeDot={(id) => query.describeDot(id)} />{:else if query.running}<div
      class="room"
    ></div>{/if}
</div>

<style>
  /* Room for the longest usual sentence, so that the picture holds still from step to step. */
  .sentence {
    display: flex;
    align-items: center;
    min-height: calc(var(--lines) * 20px + 11px);
    padding: 5px 14px;
    border-bottom: 1px solid var(--border);
    font-size: 14px;
    line-height: 20px;
    --lines: 2;
  }

  p {
    margin: 0;
    overflow-wrap: anywhere;
  }

  .watermark,
  .result {
    color: var(--accent);
  }

  .dropped {
    color: var(--danger);
  }

  .room {
    height: 260px;
  }

  @media (max-width: 900px) {
    .sentence {
      --lines: 3;
    }
  }

  @media (max-width: 640px) {
    .sentence {
      font-size: 13.5px;
      --lines: 5;
    }
  }
</style>
