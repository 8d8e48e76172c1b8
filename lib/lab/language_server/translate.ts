/**
 * JupyterLab joins a notebook's cells into one document, under the notebook's address. Deno is shown
 * it as NAME.ipynb.ts, so that it is TypeScript, and its imports resolve as in a cell.
 *
 * @module
 */
import { type Completions, type Cursor, matching } from "./completions.ts";
import type { Message } from "./messages.ts";

/** TypeScript's errors that are none in a notebook. */
const ALLOWED = new Set([
  // A name that a later cell declares again.
  ...[2300, 2393, 2440, 2451],
  // A parameter, a variable or an index without a type.
  ...[7005, 7006, 7008, 7010, 7011, 7015, 7016, 7017, 7018, 7019, 7022, 7023, 7024, 7031, 7034],
  ...[7052, 7053],
  // An `await` in a notebook that imports nothing.
  ...[1375, 1431, 2853],
]);
/** Above this are notes and hints, such as that a cell's variable is not used yet. */
const WARNING = 2;

interface Diagnostic {
  code?: number | string;
  severity?: number;
}

/** The parameters of the requests that the translator looks into. */
interface DocumentParams {
  textDocument?: { uri: string; text?: string };
  contentChanges?: { text: string }[];
  position?: { line: number; character: number };
}

/** Translates between JupyterLab's messages and those of `deno lsp`. */
export class Translator {
  /** JupyterLab's address of each notebook, by Deno's. */
  readonly #notebooks = new Map<string, string>();
  /** The text of each open document. JupyterLab sends all of it at each change. */
  readonly #texts = new Map<string, string>();
  /** The cursor of each request for completions that has no answer yet. */
  readonly #cursors = new Map<Message["id"], Cursor>();

  toServer(message: Message): Message {
    const { textDocument, contentChanges, position }: DocumentParams = message.params ?? {};
    if (!textDocument) return message;
    const { uri } = textDocument;
    const text = textDocument.text ?? contentChanges?.at(-1)?.text;
    if (text !== undefined) this.#texts.set(uri, text);
    if (message.method === "textDocument/completion" && position) {
      const line = this.#texts.get(uri)?.split("\n")[position.line] ?? "";
      const [before, after] = [line.slice(0, position.character), line.slice(position.character)];
      this.#cursors.set(message.id, { before, after });
    }
    if (!uri.endsWith(".ipynb")) return message;
    this.#notebooks.set(comparable(`${uri}.ts`), uri);
    return mapStrings(message, (key, value) => {
      if (key === "languageId") return "typescript";
      if (key === "text") return separateCells(value);
      return key === "uri" && value === uri ? `${uri}.ts` : value;
    });
  }

  toClient(message: Message): Message {
    const { id, method, params, result } = message;
    const cursor = this.#cursors.get(id);
    if (!method && cursor) {
      this.#cursors.delete(id);
      // An item comes back as it is, to ask for its docs, so it keeps Deno's address.
      return { id, result: matching(result as Completions, cursor) };
    }
    if (method === "textDocument/publishDiagnostics" && String(params?.uri).endsWith(".ipynb.ts")) {
      const diagnostics = (params?.diagnostics as Diagnostic[])
        .filter(({ code, severity = 1 }) => severity <= WARNING && !ALLOWED.has(Number(code)));
      message = { ...message, params: { ...params, diagnostics } };
    }
    const address = (text: string): string =>
      text.endsWith(".ipynb.ts") && this.#notebooks.get(comparable(text)) || text;
    return mapStrings(message, (key, text) => /uri$/i.test(key) ? address(text) : text, address);
  }
}

/**
 * Two empty lines part the cells. Where one starts with a bracket, it would continue a cell that
 * ends without a semicolon, so the second of those lines gets one.
 */
function separateCells(text: string): string {
  return text.replace(/\n\n\n(?=[([`])/g, "\n\n;\n");
}

/** The two sides differ in what they escape, and in the case of a drive's letter. */
function comparable(uri: string): string {
  return decodeURIComponent(uri.replace(/%(?![\da-f]{2})/gi, "%25"))
    .replace(/^file:\/\/\/\w:/, (drive) => drive.toLowerCase());
}

function mapStrings(
  message: Message,
  mapValue: (key: string, text: string) => string,
  mapKey: (key: string) => string = (key) => key,
): Message {
  return JSON.parse(JSON.stringify(message), (key, value) => {
    if (typeof value === "string") return mapValue(key, value);
    // The edits of a renaming are listed by address.
    if (key !== "changes" || Array.isArray(value)) return value;
    return Object.fromEntries(
      Object.entries(value ?? {}).map(([at, edits]) => [mapKey(at), edits]),
    );
  });
}
