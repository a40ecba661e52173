import type { Extension, Range, Text } from '@codemirror/state';
import { Decoration, EditorView } from '@codemirror/view';
import type { DecorationSet } from '@codemirror/view';
import type { Language } from './languages';

/**
 * Numbers that the theme draws on the lines themselves. CodeMirror's gutter only guesses at the lines'
 * heights until its editor has been scrolled to, which makes a long notebook jump and print askew.
 */
export function lineNumbers(language: Language): Extension {
  return EditorView.decorations.of((view): DecorationSet => {
    const { doc } = view.state;
    // Sentences count a data cell's rows without its header, and so does its margin.
    const skipped = language === 'csv' && hasHeader(doc) ? 1 : 0;
    const numbers: Range<Decoration>[] = [];
    for (
      let line = doc.lineAt(view.viewport.from).number;
      line <= doc.lineAt(view.viewport.to).number;
      line++
    ) {
      const attributes = { 'data-number': line > skipped ? String(line - skipped) : 'row' };
      numbers.push(Decoration.line({ attributes }).range(doc.line(line).from));
    }
    return Decoration.set(numbers);
  });
}

function hasHeader(doc: Text): boolean {
  return !/(^|,)\s*"?[+-]?\d/.test(doc.line(1).text);
}
