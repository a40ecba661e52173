import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching } from '@codemirror/language';
import { Annotation } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { changeBetween } from '../notebook/text-change';
import { highlighting } from './languages';
import type { Language } from './languages';
import { lineNumbers } from './line-numbers';
import { marksField, setMarks } from './marks';
import type { Mark } from './marks';
import { theme } from './theme';

export interface EditorOptions {
  text: string;
  language: Language;
  /** The accessible name. */
  label: string;
  onEdit: (text: string) => void;
}

const fromOutside = Annotation.define<boolean>();

/** One cell's editor. Tab is left unbound, so it moves on through the page. */
export class Editor {
  private readonly view: EditorView;

  constructor(parent: HTMLElement, { text, language, label, onEdit }: EditorOptions) {
    this.view = new EditorView({
      parent,
      doc: text,
      extensions: [
        history(),
        keymap.of([...defaultKeymap, ...historyKeymap]),
        lineNumbers(language),
        bracketMatching(),
        highlighting(language),
        marksField,
        theme,
        EditorView.lineWrapping,
        EditorView.contentAttributes.of({ 'aria-label': label, tabindex: '0' }),
        EditorView.updateListener.of((update) => {
          const typed = update.transactions.some((edit) => edit.docChanged && !edit.annotation(fromOutside));
          if (typed) onEdit(update.state.doc.toString());
        }),
      ],
    });
  }

  /** Follows a change made elsewhere, such as Reset, and keeps the cursor where it can. */
  setText(text: string): void {
    const current = this.view.state.doc.toString();
    const wanted = text.replace(/\r\n?/g, '\n');
    if (wanted === current) return;
    this.view.dispatch({ changes: changeBetween(current, wanted), annotations: fromOutside.of(true) });
  }

  setMarks(marks: Mark[]): void {
    this.view.dispatch({ effects: setMarks.of(marks) });
  }

  moveCursorTo(offset: number): void {
    const anchor = Math.min(offset, this.view.state.doc.length);
    this.view.dispatch({ selection: { anchor }, scrollIntoView: true });
    this.view.focus();
  }

  destroy(): void {
    this.view.destroy();
  }
}
