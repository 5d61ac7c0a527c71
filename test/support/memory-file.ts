/** Stands in for an access handle to the browser's storage. */
export function memoryFile(quota = Infinity) {
  const file = {
    bytes: Buffer.alloc(0),
    getSize: () => file.bytes.length,
    read: (into, { at }) => file.bytes.subarray(at).copy(into),
    write(bytes, { at }) {
      if (at + bytes.length > quota) throw new DOMException('Full', 'QuotaExceededError');
      if (at + bytes.length > file.bytes.length) file.truncate(at + bytes.length);
      return Buffer.from(bytes).copy(file.bytes, at);
    },
    truncate: (size) => void (file.bytes = Buffer.concat([file.bytes, Buffer.alloc(size)], size)),
    close: () => undefined,
  };
  return file;
}
