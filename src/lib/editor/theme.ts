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
  '.cm-line': { padding: '0 14px 0 8px' },
  '.cm-gutters': { background: 'transparent', border: 'none', color: 'var(--text-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '34px', padding: '0 6px 0 8px', fontSize: '11px' },
  // An editor that is out of sight has not measured its lines yet, and guesses too low.
  '.cm-gutterElement:not(:first-child)': { minHeight: '1lh' },
  '.cm-clause': { background: 'var(--accent-surface)', borderRadius: '3px', padding: '1px 0' },
  '.cm-mistake': {
    textDecoration: 'underline wavy var(--danger)',
    textDecorationSkipInk: 'none',
    textUnderlineOffset: '3px',
  },
  '&.cm-focused .cm-matchingBracket': { background: 'var(--border)' },
  '&.cm-focused .cm-nonmatchingBracket': { background: 'none' },
});
