import { Batch, PROMPT } from '../../engine/console/batch';
import { Evaluator } from '../../engine/console/evaluator';
import { Workspace } from '../../engine/workspace';
import { nodeFiles } from '../../vision/files/adapters/node-files';
import { type Command, EXIT, parseArguments } from '../command';
import { untilInterrupted } from '../vision/interrupt';
import { linesOf, toStandardStreams } from '../vision/standard-streams';

async function run(args: string[]): Promise<number> {
  const { values } = parseArguments(args, { prompt: { type: 'boolean' }, execute: { type: 'string', short: 'x' } });
  const evaluator = new Evaluator(new Workspace(), nodeFiles(['.']));
  const batch = new Batch(
    (call, listener) => untilInterrupted((job) => evaluator.perform(call, listener, job)),
    toStandardStreams,
  );
  if (values.execute) await batch.run(values.execute);
  for await (const lines of linesOf(process.stdin)) {
    for (const line of lines) {
      if (values.prompt) toStandardStreams('output', PROMPT);
      if (!(await batch.accept(line))) return EXIT.done;
    }
  }
  return EXIT.done;
}

export const command: Command = { help: 'Usage: tickerlens vision [-x EXPR] [--prompt]', run };
