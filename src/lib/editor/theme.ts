import { EditorView } from '@codemirror/view';

/** The colours are the page's variables, so one theme serves light and dark. */
export const theme = EditorView.theme({
  '&': { color: 'var(--text)', maxHeight: 'var(--editor-height, none)' },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': {
    font: 'var(--code-font)',
    fontVariantLigatures: 'none',
    overflow: 'auto',
    padding: '10px 0',
  },
  '.cm-content': { padding: '0', caretColor: 'var(--text)' },
  '.cm-line': { position: 'relative', padding: '0 14px 0 42px' },
  '.cm-line::before': {
    // What follows the slash is what a screen reader says: nothing.
    content: 'attr(data-number) / ""',
    position: 'absolute',
    right: 'calc(100% - 30px)',
    color: 'var(--text-muted)',
    fontSize: '11px',
    whiteSpace: 'nowrap',
  },
  '.cm-clause': { background: 'var(--accent-surface)', borderRadius: '3px', padding: '1px 0' },
  '.cm-mistake': {
    textDecoration: 'underline wavy var(--danger)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--border)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
});
