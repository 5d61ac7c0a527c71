import { Session } from '../../src/vision/index';

/** Runs requests in one session. Each gives what it printed, its warnings and its failure. */
export function openSession(session = new Session()) {
  function run(source, options = {}) {
    let printed = '';
    const warnings = [];
    const write = (text) => void (printed += text);
    const { value, failure } = session.run(source, { write, warn: (warning) => warnings.push(warning), ...options });
    return { printed, warnings, failure, value };
  }
  /** The words that a request prints. It must run cleanly. */
  function words(source, options = {}) {
    const { printed, warnings, failure } = run(source, options);
    const problem = failure ?? warnings[0];
    if (problem) throw new Error(problem.message);
    return printed.trim().split(/\s+/).join(' ');
  }
  return { session, run, words };
}
