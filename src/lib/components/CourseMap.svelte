<script lang="ts">
  import { resolve } from '$app/paths';
  import type { CoursePart } from '../server/course';

  const { course, current }: { course: CoursePart[]; current: string } = $props();
</script>

<nav aria-label="Course">
  {#each course as part (part.title)}
    <p>{part.title}</p>
    <ol aria-label={part.title}>
      {#each part.lessons as { slug, title } (slug)}
        <li>
          <a href={resolve(`/lessons/${slug}/`)} aria-current={slug === current ? 'page' : undefined}>
            {title}
          </a>
        </li>
      {/each}
    </ol>
  {/each}
</nav>

<style>
  nav {
    font-size: 13.5px;
  }

  p {
    margin: 6px 0 4px;
    font-weight: 650;
  }

  ol {
    margin: 0 0 18px;
    padding: 0;
    list-style: none;
  }

  a[href] {
    display: block;
    padding: 3px 10px;
    border-left: 2px solid var(--border);
    color: var(--text-muted);
    text-decoration: none;
    outline-offset: -2px;
  }

  a:hover {
    color: var(--text);
  }

  a[aria-current] {
    border-color: var(--accent);
    color: var(--accent);
    font-weight: 600;
  }
</style>
