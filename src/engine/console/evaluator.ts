import { hasCode, messageOf, TickerlensError } from '../../common/errors';
import type { Job } from '../../common/job';
import { decodeText } from '../../tables/read/decode';
import { type Diagnostic, findSyntaxError, Session } from '../../vision';
import type { FileAccess } from '../../vision/files/access';
import { describeDiagnostic } from '../../vision/syntax/describe';
import type { Workspace } from '../workspace';
import type { Call, Listener, Reply } from './calls';

const failed = (failure: Diagnostic | undefined): Reply =>
  failure
    ? { failure: { code: 'invalid', isSyntax: failure.kind === 'syntax', text: describeDiagnostic(failure) } }
    : {};

/** Carries out the calls of the command line and the client API. */
export class Evaluator {
  readonly #session = new Session();
  readonly #files: FileAccess;

  constructor(_workspace: Workspace, files: FileAccess) {
    this.#files = this.#session.files = files;
  }

  readonly hasLostSave = false;

  async start(): Promise<void> {}

  async perform(call: Call, listener: Listener, job: Job): Promise<Reply> {
    try {
      if (call.kind === 'check') return failed(findSyntaxError(call.source));
      if (call.kind === 'read') return { value: this.#read(call.path) };
      if (call.kind === 'extract') return {};
      const source = 'source' in call ? call.source : this.#read(call.path);
      const write = (text: string): void => listener('output', text);
      const warn = (diagnostic: Diagnostic): void => listener('warning', describeDiagnostic(diagnostic));
      return failed(this.#session.run(source, { write, warn, job }).failure);
    } catch (error) {
      return failed({ kind: hasCode(error, 'cancelled') ? 'stopped' : 'error', message: messageOf(error) });
    }
  }

  #read(path: string): string {
    const bytes = this.#files.read(path);
    if (!bytes) throw new TickerlensError('not-found', `There is no file "${path}".`);
    return decodeText(bytes).text;
  }
}
