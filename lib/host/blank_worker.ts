/**
 * A worker that is started before its task is known. Its first message names the module to run,
 * which takes over `onmessage` and is then given the messages that came meanwhile.
 *
 * @module
 */
const port = self as unknown as Worker;

port.onmessage = async ({ data: module }: MessageEvent<string>) => {
  const waiting: MessageEvent[] = [];
  port.onmessage = (event) => void waiting.push(event);
  await import(module);
  for (const event of waiting) port.onmessage(event);
};
