// Fast paths for the messages that run blocks. Besides time, they save stack, so that recursion can go deeper.
import type { BlockNode, Expression, SendNode } from '../syntax/tree';
import { type Evaluate, NO_ARGS, VBlock } from './blocks';
import type { Compiler } from './compiler';
import { core, type Layer } from './objects';
import { NA, type Value } from './values';

/** Which argument a conditional runs for TRUE, and which for FALSE. */
const BRANCHES = new Map<string, readonly [whenTrue?: number, whenFalse?: number]>([
  ['ifTrue:', [0, undefined]],
  ['ifFalse:', [undefined, 0]],
  ['ifTrue:ifFalse:', [0, 1]],
  ['ifTrue:else:', [0, 1]],
  ['ifFalse:else:', [1, 0]],
  ['ifTrue:ifFalse:else:', [0, 1]],
]);

const RUNS_RECEIVER = /^(value|valueWith:(and:){0,5})$/;

const isBlock = (node: Expression): node is BlockNode => node.type === 'block';

export function compileControlFlow(compiler: Compiler, node: SendNode, receiver: Expression): Evaluate | undefined {
  const { selector, args } = node;
  if (RUNS_RECEIVER.test(selector)) return blockCall(compiler, node, receiver);
  if (selector === 'send:') return blockSend(compiler, node, receiver);
  if (!args.every(isBlock)) return undefined;
  if (selector === 'whileTrue:' && isBlock(receiver)) return loop(compiler, node, receiver, args[0]);
  const branches = BRANCHES.get(selector)?.map((index) => (index === undefined ? undefined : args[index]));
  return branches && conditional(compiler, node, receiver, branches);
}

/** Runs a literal block without making it. One that declares nothing needs no layer either. */
function inline(compiler: Compiler, node: BlockNode | undefined): Evaluate {
  if (!node) return () => NA;
  if (node.parameters.length + node.locals.length === 0 && !node.seesOwnLayer) return compiler.body(node);
  const code = compiler.code(node);
  return (frame) => code.runIn(frame, NO_ARGS);
}

/** Compiles on first use. Compiling each block both inline and as a block would double the work at each level. */
function lazily(compiler: Compiler, node: Expression): Evaluate {
  let compiled: Evaluate | undefined;
  return (frame) => (compiled ??= compiler.expression(node))(frame);
}

function ordinarySend(compiler: Compiler, node: SendNode): (receiver: Value, frame: Layer) => Value {
  const site = compiler.site(node);
  const blocks = node.args.map((arg) => lazily(compiler, arg));
  return (receiver, frame) =>
    site.send(
      receiver,
      blocks.map((block) => block(frame)),
    );
}

function conditional(
  compiler: Compiler,
  node: SendNode,
  receiver: Expression,
  branches: (BlockNode | undefined)[],
): Evaluate {
  const test = compiler.expression(receiver);
  const guard = compiler.session.guard(node.selector);
  const send = ordinarySend(compiler, node);
  const [whenTrue, whenFalse] = branches.map((branch) => inline(compiler, branch));
  return (frame) => {
    const value = test(frame);
    if (typeof value !== 'boolean' || !guard.isIntact) return send(value, frame);
    return value ? whenTrue(frame) : whenFalse(frame);
  };
}

function loop(compiler: Compiler, node: SendNode, testNode: BlockNode, bodyNode: BlockNode): Evaluate {
  const { session } = compiler;
  const guard = session.guard(node.selector);
  const [test, body] = [inline(compiler, testNode), inline(compiler, bodyNode)];
  const [receiver, send] = [lazily(compiler, testNode), ordinarySend(compiler, node)];
  return (frame) => {
    if (!guard.isIntact) return send(receiver(frame), frame);
    session.underWay?.push(frame);
    for (; core(test(frame)) === true; session.tick()) body(frame);
    session.underWay?.pop();
    return false;
  };
}

/** `instance send: block`. A report sends it for each cell, mostly as `columns do: [ ^my row send: ^self ]`. */
function blockSend(compiler: Compiler, node: SendNode, receiverNode: Expression): Evaluate | undefined {
  const builtIn = compiler.session.builtInClass('Object').lookup(node.selector);
  if (!builtIn?.isBuiltIn) return undefined;
  const [blockNode] = node.args;
  const outerSite = compiler.outerNameSite(receiverNode);
  const receiver = compiler.expression(receiverNode);
  const argument = blockNode.type === 'magic' && blockNode.word === 'self' ? undefined : compiler.expression(blockNode);
  const site = compiler.site(node);
  return (frame) => {
    const self = outerSite === undefined ? receiver(frame) : outerSite.sendToLayer(frame.my);
    const block = argument === undefined ? frame.self : argument(frame);
    return block instanceof VBlock && site.knownMember(self) === builtIn
      ? block.sendTo(self)
      : site.send(self, [block]);
  };
}

function blockCall(compiler: Compiler, node: SendNode, receiverNode: Expression): Evaluate {
  const receiver = compiler.expression(receiverNode);
  const args = compiler.args(node);
  const site = compiler.site(node);
  const guard = compiler.session.guard(node.selector);
  return (frame) => {
    const block = receiver(frame);
    const values = args(frame);
    return block instanceof VBlock && guard.isIntact ? block.code.runIn(block.scope, values) : site.send(block, values);
  };
}
