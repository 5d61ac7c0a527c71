import { Layer } from '../../runtime/objects';
import { Shape } from '../../runtime/protocols';
import { messages } from '../../runtime/tables';
import { NA, type Value, type VString } from '../../runtime/values';
import type { Session } from '../../session';
import { describeDiagnostic } from '../../syntax/describe';
import { VisionSyntaxError } from '../../syntax/diagnostic';
import type { VBlock } from '../../runtime/blocks';

const workspaceOf = (session: Session): Value => session.builtInClass('CoreWorkspace').defaultInstance;

/** A syntax error is printed, as that of a request is, and the program goes on. */
function compileIn(session: Session, source: string, context: Value): VBlock | undefined {
  session.tick(source.length >> 2);
  try {
    return session.compile(source, new Layer(new Shape(), [], context, undefined, context, context));
  } catch (error) {
    if (!(error instanceof VisionSyntaxError)) throw error;
    session.write(describeDiagnostic(error.diagnostic));
    return NA;
  }
}

/** The string may open with parameters, as the inside of a block may. */
function blockIn(session: Session, source: string, context: Value): Value {
  return /^\s*\|/.test(source)
    ? compileIn(session, `[${source}\n]`, context)?.value()
    : compileIn(session, source, context);
}

export const programMessages = messages<VString>('String', {
  evaluate: [
    'Runs the string as a program. It sees the classes, and top-level variables only through ^global.',
    (session, { text }) => compileIn(session, text, workspaceOf(session))?.value(),
  ],
  'evaluateIn:': [
    'Runs the string as a program whose names are messages to the given object.',
    (session, { text }, context) => compileIn(session, text, context)?.value(),
  ],
  asBlock: ['The string as a block.', (session, { text }) => blockIn(session, text, workspaceOf(session))],
  'asBlockIn:': [
    'The string as a block whose names are messages to the given object.',
    (session, { text }, context) => blockIn(session, text, context),
  ],
});
