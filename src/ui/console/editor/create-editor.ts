import {
  acceptCompletion,
  autocompletion,
  closeBrackets,
  closeBracketsKeymap,
  closeCompletion,
} from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap } from '@codemirror/commands';
import { bracketMatching, indentOnInput } from '@codemirror/language';
import { linter, type Diagnostic } from '@codemirror/lint';
import { EditorSelection, EditorState, Prec, StateEffect, type Extension } from '@codemirror/state';
import { EditorView, keymap, lineNumbers, placeholder } from '@codemirror/view';
import type { Problem } from '../../../engine/console/types';
import { completeFrom, type Vocabulary } from './completion';
import { hoverHelp } from './hover';
import { visionLanguage } from './language';
import { editorTheme } from './theme';

interface EditorSetup {
  readonly text: string;
  readonly label: string;
  readonly placeholder: string;
  readonly singleLine: boolean;
  readonly vocabulary: Vocabulary;
  readonly findProblems: (text: string) => Promise<readonly Problem[]>;
  readonly onchange: (text: string) => void;
  /** Ctrl+Enter, and on a single line Enter. */
  readonly onrun: () => void;
}

export interface Editor {
  setText(text: string): void;
  /** Asks for the problems again, though the text is the same. */
  recheck(): void;
  selection(): { from: number; to: number };
  /** Selects the range, shows it and takes the focus. */
  reveal(from: number, to: number): void;
  focus(): void;
  destroy(): void;
}

const CHECK_DELAY_MS = 400;
const recheckEffect = StateEffect.define<null>();

function diagnosticOf({ from, to, message, severity = 'error', replacement }: Problem, length: number): Diagnostic {
  const apply = (view: EditorView, from: number, to: number): void =>
    view.dispatch({ changes: { from, to, insert: replacement } });
  const actions = replacement === undefined ? [] : [{ name: `Use ${replacement}`, apply }];
  return { from: Math.min(from, length), to: Math.min(to, length), message, severity, actions };
}

function problemMarks({ findProblems }: EditorSetup): Extension {
  return linter(
    async ({ state: { doc } }) => (await findProblems(doc.toString())).map((found) => diagnosticOf(found, doc.length)),
    {
      delay: CHECK_DELAY_MS,
      needsRefresh: ({ transactions }) => transactions.some(({ effects }) => effects.some((e) => e.is(recheckEffect))),
    },
  );
}

const oneLineOnly = [
  EditorView.clipboardInputFilter.of((text) => text.trim().replace(/\s*[\r\n]\s*/g, ' ')),
  EditorState.transactionFilter.of((change) => (change.newDoc.lines > change.startState.doc.lines ? [] : change)),
];

function extensionsFor(setup: EditorSetup): Extension {
  const run = (view: EditorView): boolean => {
    closeCompletion(view);
    setup.onrun();
    return true;
  };
  return [
    Prec.highest(
      keymap.of([
        { key: 'Mod-Enter', run },
        { key: 'Tab', run: acceptCompletion },
      ]),
    ),
    setup.singleLine ? [oneLineOnly, keymap.of([{ key: 'Enter', run }])] : [lineNumbers(), indentOnInput()],
    keymap.of([...closeBracketsKeymap, ...defaultKeymap.filter(({ key }) => key !== 'Escape'), ...historyKeymap]),
    history(),
    visionLanguage,
    editorTheme,
    bracketMatching(),
    closeBrackets(),
    autocompletion({ override: [completeFrom(setup.vocabulary)], icons: false }),
    hoverHelp(setup.vocabulary),
    problemMarks(setup),
    placeholder(setup.placeholder),
    EditorView.contentAttributes.of({
      'aria-label': setup.label,
      'aria-multiline': String(!setup.singleLine),
      tabindex: '0',
    }),
    EditorView.updateListener.of(({ docChanged, state }) => docChanged && setup.onchange(state.doc.toString())),
  ];
}

export function createEditor(parent: HTMLElement, setup: EditorSetup): Editor {
  const view = new EditorView({ parent, doc: setup.text, extensions: extensionsFor(setup) });
  return {
    setText(text) {
      const { doc } = view.state;
      if (text !== doc.toString()) view.dispatch({ changes: { from: 0, to: doc.length, insert: text }, filter: false });
    },
    recheck: () => view.dispatch({ effects: recheckEffect.of(null) }),
    selection: () => view.state.selection.main,
    reveal(from, to) {
      const { length } = view.state.doc;
      view.dispatch({
        selection: EditorSelection.single(Math.min(from, length), Math.min(to, length)),
        scrollIntoView: true,
      });
      view.focus();
    },
    focus: () => view.focus(),
    destroy: () => view.destroy(),
  };
}
