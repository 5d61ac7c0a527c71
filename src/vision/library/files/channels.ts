import type { Bytes } from '../../../storage/directory';
import { decodeText } from '../../../tables/read/decode';
import { numberOf, textOf } from '../../runtime/conversions';
import { Instance } from '../../runtime/objects';
import { classes, type LibraryPart, messages, type Run, type Table } from '../../runtime/tables';
import { double, float, integer, NA, type Value, VString } from '../../runtime/values';
import type { Session } from '../../session';
import { wholeNumberOf } from '../arguments';
import { printedText } from '../printing/print';
import { allowsWriting, CHANNEL_PROPERTIES, FileChannel } from './file-channel';
import { encodeText, orWarning } from './whole-files';

const CHANNEL = 'OpenVisionChannel';

type Operation = (channel: FileChannel, position: number, argument: Value, session: Session) => Value;

const BINARY_TYPES = [
  ['Byte', 'Int8', 1, integer],
  ['UnsignedByte', 'Uint8', 1, integer],
  ['Short', 'Int16', 2, integer],
  ['UnsignedShort', 'Uint16', 2, integer],
  ['Long', 'Int32', 4, integer],
  ['Float', 'Float32', 4, float],
  ['Double', 'Float64', 8, double],
] as const;

function open(session: Session, specification: string): Value {
  const [, options = '', path] = /^file(?:,([^:]*))?:(.+)$/s.exec(specification) ?? [];
  if (!path) return session.warn('Only channels such as "file:name" and "file,wct:name" can be opened');
  const exists = session.files.size(path) !== undefined;
  const creates = options.includes('c');
  if (exists ? creates && options.includes('x') : !creates) return NA;
  if (allowsWriting(options)) session.willChange();
  if (!exists || options.includes('t')) session.files.write(path, new Uint8Array());
  const instance = new Instance(session.builtInClass(CHANNEL));
  const channel = new FileChannel(session, instance);
  channel.set('fileName', new VString(path));
  channel.set('options', new VString(options));
  channel.set('seekOffset', integer(1));
  return instance;
}

function onOpenChannel(work: (channel: FileChannel, session: Session, args: Value[]) => Value): Run<Instance> {
  return (session, self, ...args) => {
    const channel = new FileChannel(session, self);
    session.tick(20);
    return channel.isOpen ? orWarning(session, () => work(channel, session, args)) : NA;
  };
}

/** A message that works at the channel's own position, and its twin that is given one. */
function withTwinAt(selector: string, description: string, operation: Operation): Table<Instance> {
  const atPosition = onOpenChannel((channel, session, args) => {
    const position = wholeNumberOf(args.at(-1)) ?? -1;
    return position < 0 ? NA : operation(channel, position, args[0], session);
  });
  return {
    [selector]: [
      `${description}.`,
      onOpenChannel((channel, session, [argument]) => operation(channel, 0, argument, session)),
    ],
    [selector + (selector.endsWith(':') ? 'at:' : 'At:')]: [
      `${description}, at a position counted from 1.`,
      atPosition,
    ],
  };
}

function trimmedText(channel: FileChannel, bytes: Bytes | undefined): Value {
  if (!bytes) return NA;
  const trim = textOf(channel.get('trimFormat'));
  const { text } = decodeText(bytes);
  const start = trim && trim !== 'Trailing' ? text.trimStart() : text;
  return new VString(trim && trim !== 'Leading' ? start.trimEnd() : start);
}

function binaryMessages([name, type, size, make]: (typeof BINARY_TYPES)[number]): Table<Instance> {
  const what = `a little-endian ${type} of ${size} ${size === 1 ? 'byte' : 'bytes'}`;
  const get = withTwinAt(`get${name}`, `Reads ${what}`, (channel, position) => {
    const bytes = channel.read(size, position);
    return bytes && make(new DataView(bytes.buffer, bytes.byteOffset)[`get${type}`](0, true));
  });
  const put = withTwinAt(`put${name}:`, `Writes ${what}`, (channel, position, value) => {
    const number = numberOf(value);
    if (number === undefined) return NA;
    const bytes = new Uint8Array(size);
    new DataView(bytes.buffer)[`set${type}`](0, number, true);
    return channel.write(bytes, position);
  });
  return name.startsWith('Unsigned') ? get : { ...get, ...put };
}

const writeText =
  (ending: string): Operation =>
  (channel, position, value, session) =>
    channel.write(encodeText(printedText(session, value) + ending), position);

function setting(name: keyof typeof CHANNEL_PROPERTIES, value: (argument: Value) => Value): Run<Instance> {
  return (session, self, argument) => {
    // Like its position, the settings of a channel are no reason to warn of unsaved work.
    if (session.isReadOnly) session.willChange(self);
    new FileChannel(session, self).set(name, value(argument));
    return self;
  };
}

const trimming = (side?: string): Run<Instance> => setting('trimFormat', () => (side ? new VString(side) : NA));

export const channelMessages: LibraryPart[] = [
  classes({
    name: CHANNEL,
    parent: 'Object',
    description: 'An open file, read or written in parts.',
    fixed: CHANNEL_PROPERTIES,
  }),
  messages<VString>('String', {
    asOpenVisionChannel: [
      'Opens "file,options:name", or gives NA. The options are r(ead), w(rite), a(ppend), c(reate), t(runcate) and (e)x(clusive).',
      (session, { text }) => orWarning(session, () => open(session, text)),
    ],
  }),
  messages<Instance>(CHANNEL, {
    ...withTwinAt('getLine', 'Reads a line with its end', (channel, position) =>
      trimmedText(channel, channel.readLine(position)),
    ),
    ...withTwinAt('getString', 'Reads the rest of the file', (channel, position) =>
      trimmedText(channel, channel.read(Infinity, position)),
    ),
    ...withTwinAt('getString:', 'Reads so many bytes as a String', (channel, position, count) =>
      trimmedText(channel, channel.read(Math.max(0, wholeNumberOf(count) ?? 0), position)),
    ),
    ...withTwinAt('putString:', 'Writes a String', writeText('')),
    ...withTwinAt('putStringNL:', 'Writes a String and ends the line', writeText('\n')),
    byteCount: ['The number of bytes left to read.', onOpenChannel(({ bytesLeft }) => bytesLeft)],
    isAtEndOfInput: ['Whether no bytes are left to read.', onOpenChannel(({ bytesLeft }) => bytesLeft === 0)],
    isntAtEndOfInput: ['Whether bytes are left to read.', onOpenChannel(({ bytesLeft }) => bytesLeft > 0)],
    'setSeekOffsetTo:': ['Moves to a position counted from 1.', setting('seekOffset', (position) => position)],
    setTrimFormatToLeadingBlanks: ['Drops white space from the start of what is read.', trimming('Leading')],
    setTrimFormatToTrailingBlanks: ['Drops white space from the end of what is read.', trimming('Trailing')],
    setTrimFormatToBoundingBlanks: ['Drops white space from both ends of what is read.', trimming('Bounding')],
    setTrimFormatToUntrimmed: ['Keeps the white space of what is read.', trimming()],
    syncOutput: ['Does nothing, because writes are not held back.', (_, self) => self],
    close: ['Closes the channel.', setting('fileName', () => NA)],
  }),
  ...BINARY_TYPES.map((type) => messages(CHANNEL, binaryMessages(type))),
];
