<script lang="ts">
  import { resolve } from '$app/paths';
  import LiveDemo from '$lib/components/LiveDemo.svelte';
  import Page from '$lib/components/Page.svelte';
  import type { PageProps } from './$types';

  const { data }: PageProps = $props();
  const first = $derived(data.course[0].lessons[0]);
</script>

<Page
  section="lessons"
  description="Learn stream windowing in the browser: edit Flink SQL, step simulated time, and see why each result came."
>
  <div class="pitch">
    <div>
      <h1>See why a stream gave that result</h1>
      <p>
        Write Flink SQL, step through simulated time, and watch windows and watermarks turn rows into results.
        It all runs in your browser, with nothing to install.
      </p>
    </div>
    <div class="ways-in">
      <a class="button primary" href={resolve(`/lessons/${first.slug}/`)}>Start the first lesson</a>
      <a class="button" href={resolve('/playground/')}>Try your own query</a>
    </div>
  </div>

  <LiveDemo />

  <section class="course" aria-label="Lessons">
    {#each data.course as part (part.title)}
      <div>
        <h2>{part.title}</h2>
        <ol>
          {#each part.lessons as lesson (lesson.slug)}
            <li class="card">
              <a href={resolve(`/lessons/${lesson.slug}/`)}>{lesson.title}</a>
              <p>{lesson.summary}</p>
            </li>
          {/each}
        </ol>
      </div>
    {/each}
  </section>
</Page>

<style>
  .pitch {
    display: flex;
    flex-wrap: wrap;
    align-items: end;
    justify-content: space-between;
    gap: 16px 32px;
    margin: 16px 0 24px;
  }

  h1 {
    margin: 0 0 8px;
    font-size: clamp(28px, 4vw, 38px);
  }

  .pitch p {
    max-width: 44rem;
    margin: 0;
    color: var(--text-muted);
    font-size: 17px;
  }

  .ways-in {
    display: flex;
    flex-wrap: wrap;
    gap: 8px;
  }

  .ways-in .button {
    height: 40px;
    padding: 0 16px;
    font-size: 14.5px;
  }

  .course {
    display: grid;
    grid-template-columns: repeat(auto-fit, minmax(280px, 1fr));
    gap: 20px;
    margin-top: 24px;
  }

  h2 {
    margin: 0 0 8px;
    font-size: 15px;
  }

  ol {
    display: grid;
    gap: 8px;
    margin: 0;
    padding: 0;
    list-style: none;
  }

  li {
    position: relative;
    padding: 10px 14px;
  }

  li:hover {
    border-color: var(--accent);
  }

  li a {
    font-weight: 600;
    text-decoration: none;
  }

  /* The whole card is the link. */
  li a::after {
    position: absolute;
    inset: 0;
    content: '';
  }

  li p {
    margin: 0;
    color: var(--text-muted);
    font-size: 14px;
  }
</style>
