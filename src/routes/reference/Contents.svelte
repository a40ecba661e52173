<script lang="ts">
  import type { Section } from '$lib/reference/entry';

  const { sections, compact = false }: { sections: Section[]; compact?: boolean } = $props();
</script>

<nav aria-label="Contents" class:compact>
  {#each sections as { id, title, groups } (id)}
    <a class="section" href="#{id}">{title}</a>
    {#each groups as group (group.id)}
      {#if group.title && !compact}<a class="group" href="#{group.id}">{group.title}</a>{/if}
    {/each}
  {/each}
</nav>

<style>
  nav {
    display: grid;
    font-size: 14px;
  }

  nav a[href] {
    color: var(--text);
    text-decoration: none;
    outline-offset: -2px;
  }

  nav a[href]:hover {
    color: var(--accent);
  }

  .section {
    padding: 2px 0;
    font-weight: 600;
  }

  nav a.group {
    padding: 1px 0 1px 10px;
    border-left: 2px solid var(--border);
    color: var(--text-muted);
    font-size: 13.5px;
    line-height: 22px;
  }

  .compact {
    display: flex;
    flex-wrap: wrap;
    gap: 6px;
  }

  .compact .section {
    padding: 4px 11px;
    border: 1px solid var(--border);
    border-radius: 16px;
    background: var(--surface);
    font-size: 13px;
    font-weight: 500;
  }
</style>
