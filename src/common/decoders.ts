/** The Windows code pages whose standard name is not `windows-` and their number. */
const NUMBERED_PAGES: Record<string, string> = {
  866: 'ibm866',
  932: 'shift_jis',
  936: 'gbk',
  949: 'euc-kr',
  950: 'big5',
  65001: 'utf-8',
};

/** Takes a standard label such as `windows-1256`, or a Windows number such as `1256` or `cp1256`. Undefined for any other. */
export function decoderNamed(label: string): TextDecoder | undefined {
  const number = /^(?:cp|windows)?-?(\d+)$/i.exec(label.trim())?.[1];
  return (number && standardDecoder(NUMBERED_PAGES[number] ?? `windows-${number}`)) || standardDecoder(label);
}

function standardDecoder(label: string): TextDecoder | undefined {
  try {
    return new TextDecoder(label);
  } catch {
    return undefined;
  }
}

export function decodeWith(decoder: TextDecoder, bytes: Uint8Array): string {
  // Unless it streams, Node 20 reads Windows-1252 as Latin-1 and loses the euro sign and the curly quotes.
  return decoder.decode(bytes, { stream: true }) + decoder.decode();
}
