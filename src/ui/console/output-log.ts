import { selectAll } from '@codemirror/commands';
import { EditorState, type Text } from '@codemirror/state';
import { EditorView, keymap } from '@codemirror/view';
import { MAX_CONSOLE_CHARACTERS, MAX_CONSOLE_LINES } from '../../engine/console/limits';
import { editorTheme } from './editor/theme';

/** Characters taken in per frame, so that a flood of output leaves the page responsive. */
const FRAME_BUDGET = 400_000;
const END_SLACK_PX = 40;

/** How much of the start must go for the text to stay within the limits. */
function surplusOf(text: Text): number {
  const byLines = text.lines > MAX_CONSOLE_LINES ? text.line(text.lines - MAX_CONSOLE_LINES + 1).from : 0;
  return Math.max(byLines, text.length - MAX_CONSOLE_CHARACTERS);
}

/** Output in a read-only editor, which draws only the lines in view. */
export class OutputLog {
  readonly #view: EditorView;
  readonly #onchange: (lineCount: number, isCut: boolean) => void;
  #waiting: string[] = [];
  #waitingLength = 0;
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
    return this.#view.state.doc.toString() + this.#waiting.join('');
  }

  append(text: string): void {
    this.#waiting.push(text);
    this.#waitingLength += text.length;
    while (this.#waitingLength > MAX_CONSOLE_CHARACTERS) {
      this.#waitingLength -= this.#waiting.shift()!.length;
      this.#isCut = true;
    }
    if (!this.#isDrawing) requestAnimationFrame(() => this.#draw());
    this.#isDrawing = true;
  }

  clear(): void {
    [this.#waiting, this.#waitingLength, this.#isCut, this.#follows] = [[], 0, false, true];
    this.#view.dispatch({ changes: { from: 0, to: this.#view.state.doc.length } });
    this.#onchange(0, false);
  }

  #draw(): void {
    let insert = '';
    while (insert.length < FRAME_BUDGET && this.#waiting.length > 0) insert += this.#waiting.shift();
    this.#waitingLength -= insert.length;
    this.#isDrawing = this.#waiting.length > 0;
    if (this.#isDrawing) requestAnimationFrame(() => this.#draw());
    const view = this.#view;
    view.dispatch({ changes: { from: view.state.doc.length, insert } });
    const surplus = surplusOf(view.state.doc);
    if (surplus > 0) view.dispatch({ changes: { from: 0, to: surplus } });
    const { doc } = view.state;
    const last = doc.line(doc.lines);
    if (this.#follows) view.dispatch({ effects: EditorView.scrollIntoView(last.from) });
    this.#isCut ||= surplus > 0;
    this.#onchange(doc.lines - (last.length === 0 ? 1 : 0), this.#isCut);
  }
}
