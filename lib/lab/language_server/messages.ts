import { Buffer } from "node:buffer";

/** A message of the Language Server Protocol (LSP). */
export interface Message {
  id?: number | string;
  method?: string;
  params?: Record<string, unknown>;
  result?: unknown;
}

/** The messages in a stream, each a header with its length in bytes, and then JSON. */
export async function* readMessages(stream: AsyncIterable<Uint8Array>): AsyncGenerator<Message> {
  let unread = Buffer.alloc(0);
  for await (const chunk of stream) {
    unread = Buffer.concat([unread, chunk]);
    for (let gap = unread.indexOf("\r\n\r\n"); gap >= 0; gap = unread.indexOf("\r\n\r\n")) {
      const [, length] = /Content-Length: *(\d+)/i.exec(unread.toString("ascii", 0, gap))!;
      const start = gap + 4, end = start + Number(length);
      if (unread.length < end) break;
      yield JSON.parse(unread.toString("utf8", start, end));
      unread = unread.subarray(end);
    }
  }
}

/** A function that sends messages to a stream, in the order of its calls. */
export function messageWriter(
  stream: WritableStream<Uint8Array>,
): (message: Message) => Promise<void> {
  const writer = stream.getWriter();
  return (message) => {
    const json = JSON.stringify({ jsonrpc: "2.0", ...message });
    return writer.write(Buffer.from(`Content-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`));
  };
}
