<script lang="ts">
  import type { Section } from '$lib/reference/entry';
  import EntryView from './EntryView.svelte';

  const { section }: { section: Section } = $props();
</script>

<section id={section.id}>
  <h2>{section.title}</h2>
  <!-- eslint-disable-next-line svelte/no-at-html-tags -- It was escaped when the site was built. -->
  <p>{@html section.introductionHtml}</p>
  {#if section.listed}
    <ul>
      {#each section.groups.flatMap(({ entries }) => entries) as { id, name } (id)}
        <li><a href="#{id}">{name}</a></li>
      {/each}
    </ul>
  {/if}
  {#each section.groups as { id, title, entries } (id)}
    {#if title}<h3 {id}>{title}</h3>{/if}
    {#each entries as entry (entry.id)}
      <EntryView {entry} level={title ? 4 : 3} />
    {/each}
  {/each}
</section>

<style>
  section {
    margin: 20px 0 48px;
  }

  section,
  h3 {
    /* Clear of the search box. */
    scroll-margin-top: 56px;
  }

  h2 {
    margin: 0 0 6px;
    font-size: 22px;
  }

  h3 {
    margin: 28px 0 10px;
    color: var(--text-muted);
    font-size: 13px;
    letter-spacing: 0.05em;
    text-transform: uppercase;
  }

  p {
    max-width: 47rem;
    margin: 0 0 14px;
  }

  ul {
    margin: -6px 0 16px;
    padding-left: 20px;
    columns: 420px;
    font-size: 14.5px;
  }

  li {
    padding: 2px 0;
    break-inside: avoid;
  }

  p :global(code) {
    font-size: 0.87em;
  }
</style>
