<script lang="ts">
  import { SHORTCUTS } from '../player-keys';
  import Dropdown from './Dropdown.svelte';
  import { PICTURE_KEYS } from './picture-keys';
</script>

<Dropdown name="Keys">
  <p>While the picture has the focus:</p>
  <dl>
    {#each [...Object.values(SHORTCUTS), ...PICTURE_KEYS] as { cap, meaning } (cap)}
      <dt><kbd>{cap}</kbd></dt>
      <dd>{meaning}</dd>
    {/each}
  </dl>
</Dropdown>

<style>
  p,
  dl {
    margin: 4px 8px;
  }

  dl {
    display: grid;
    grid-template-columns: auto auto;
    gap: 1px 10px;
  }

  dd {
    margin: 0;
  }

  kbd {
    padding: 0 4px;
    border: 1px solid var(--border);
    border-radius: 4px;
    font: 11px var(--font-sans);
  }
</style>
