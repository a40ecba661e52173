<script lang="ts">
  import { afterNavigate } from '$app/navigation';
  import { resolve } from '$app/paths';
  import MarkdownSource from '$lib/components/MarkdownSource.svelte';
  import NotebookActions from '$lib/components/NotebookActions.svelte';
  import NotebookView from '$lib/components/NotebookView.svelte';
  import Notice from '$lib/components/Notice.svelte';
  import Page from '$lib/components/Page.svelte';
  import example from '$lib/examples/playground.md?raw';
  import { openLink } from '$lib/notebook/link';
  import { Draft } from '$lib/notebook/storage/draft';
  import { Workspace } from '$lib/notebook/workspace.svelte';

  /** Unknown while prerendering, so that the example never flashes up before a link's notebook. */
  let fragment: string | undefined = $state();
  const link = $derived(fragment ? openLink(fragment) : undefined);
  const workspace = $derived.by(() => {
    if (fragment === '') return new Workspace(example, { draft: new Draft('playground') });
    if (!link || 'error' in link) return undefined;
    return new Workspace(link.notebook.text, {
      draft: new Draft(`link/${link.id}`),
      views: link.notebook.views,
    });
  });

  function readFragment(): void {
    fragment = location.hash.slice(1);
  }

  afterNavigate(readFragment);
</script>

<svelte:window onhashchange={readFragment} />

<Page section="playground" title={workspace?.notebook.title ?? 'Playground'}>
  {#snippet actions()}
    {#if workspace}<NotebookActions {workspace} />{/if}
  {/snippet}

  {#if workspace}
    {#key workspace}
      <MarkdownSource {workspace} origin={link ? 'From a link' : 'Playground'} />
      <NotebookView {workspace} />
    {/key}
  {:else if link && 'error' in link}
    <h1>This link cannot be opened</h1>
    <Notice urgent>{link.error} Nothing of yours was changed.</Notice>
    <p><a class="button" href={resolve('/playground/')}>Go to your own notebook</a></p>
  {:else}
    <noscript>The playground runs in your browser, and needs JavaScript.</noscript>
  {/if}
</Page>
