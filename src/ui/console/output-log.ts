import { selectAll } from '@codemirror/commands';
import { EditorState } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { MAX_CONSOLE_LINES } from '../../engine/console/limits';
import { editorTheme } from './editor/theme';

/** Characters drawn at once, and the rest between draws, so that a flood of output leaves the page responsive. */
const DRAW_BUDGET = 500_000;
const DRAW_PAUSE_MS = 60;
const END_SLACK_PX = 40;
/** Very long lines are slow to extend and to lay out, so they are shown broken. */
const LONGEST_LINE = 1000;

/** `column` is the length of the line that `text` continues. */
function withLongLinesBroken(text: string, column: number): string {
  const lines = text.split('\n').flatMap((line, index) => {
    const pieces = [line.slice(0, LONGEST_LINE - (index === 0 ? column : 0))];
    for (let at = pieces[0].length; at < line.length; at += LONGEST_LINE)
      pieces.push(line.slice(at, at + LONGEST_LINE));
    return pieces;
  });
  return lines.join('\n');
}

/** Output in a read-only editor, which draws only the lines in view. */
export class OutputLog {
  readonly #view: EditorView;
  readonly #onchange: (lineCount: number, isCut: boolean) => void;
  /** The output as it came, of which the last `#waiting` pieces are not drawn yet. */
  #pieces: string[] = [];
  #waiting = 0;
  #isDrawing = false;
  #isCut = false;
  #follows = true;

  constructor(onchange: (lineCount: number, isCut: boolean) => void) {
    this.#onchange = onchange;
    this.#view = new EditorView({
      extensions: [
        editorTheme,
        EditorState.readOnly.of(true),
        EditorView.contentAttributes.of({ 'aria-label': 'Output', tabindex: '0' }),
        keymap.of([{ key: 'Mod-a', run: selectAll }]),
      ],
    });
    const scroller = this.#view.scrollDOM;
    let lastTop = 0;
    scroller.addEventListener('scroll', () => {
      const isAtEnd = scroller.scrollHeight - scroller.scrollTop - scroller.clientHeight < END_SLACK_PX;
      if (isAtEnd || scroller.scrollTop < lastTop) this.#follows = isAtEnd;
      lastTop = scroller.scrollTop;
    });
  }

  get element(): HTMLElement {
    return this.#view.dom;
  }

  get text(): string {
    return this.#pieces.join('');
  }

  append(text: string): void {
    this.#pieces.push(text);
    this.#waiting++;
    if (!this.#isDrawing) requestAnimationFrame(() => this.#draw());
    this.#isDrawing = true;
  }

  clear(): void {
    [this.#pieces, this.#waiting, this.#isCut, this.#follows] = [[], 0, false, true];
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length } });
    this.#onchange(0, false);
  }

  #draw(): void {
    let text = '';
    while (text.length < DRAW_BUDGET && this.#waiting > 0) text += this.#pieces.at(-this.#waiting--);
    this.#isDrawing = text !== '';
    if (!this.#isDrawing) return;
    requestAnimationFrame(() => setTimeout(() => this.#draw(), DRAW_PAUSE_MS));
    const view = this.#view;
    const end = view.state.doc.line(view.state.doc.lines);
    view.dispatch({ changes: { from: end.to, insert: withLongLinesBroken(text, end.length) } });
    const surplus = view.state.doc.lines - MAX_CONSOLE_LINES;
    if (surplus > 0) view.dispatch({ changes: { from: 0, to: view.state.doc.line(surplus + 1).from } });
    const { doc } = view.state;
    const last = doc.line(doc.lines);
    if (this.#follows) view.dispatch({ effects: EditorView.scrollIntoView(last.from) });
    this.#isCut ||= surplus > 0;
    this.#onchange(doc.lines - (last.length === 0 ? 1 : 0), this.#isCut);
  }
}
