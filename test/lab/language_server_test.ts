import { deepStrictEqual, ok } from "node:assert";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { messageWriter, readMessages } from "../../lib/lab/language_server/messages.ts";
import { findNotebooks } from "../../lib/lab/reproduce.ts";
import { ROOT, start } from "./support.ts";

/** The relay, spoken to as JupyterLab does. */
function connect() {
  const command = ["deno", "run", "-A", "--no-config", "lib/lab/language_server/main.ts"];
  const relay = start(ROOT, command, {}, { stdin: "piped", stderr: "inherit" });
  const send = messageWriter(relay.stdin), messages = readMessages(relay.stdout);
  async function next(isWanted) {
    for (;;) {
      const { value } = await messages.next();
      if (isWanted(value)) return value;
    }
  }
  return {
    async initialize() {
      const capabilities = { textDocument: { publishDiagnostics: {} } };
      const params = { rootUri: pathToFileURL(ROOT).href, capabilities };
      await send({ id: 0, method: "initialize", params });
      const { result } = await next(({ id, method }) => id === 0 && !method);
      await send({ method: "initialized", params: {} });
      return result;
    },
    /** What is underlined. A mistake in an added cell shows when the answer is complete. */
    async warnings(name, cells) {
      const uri = pathToFileURL(join(ROOT, "notebooks", name)).href;
      const text = [...cells, "lastMistake;"].join("\n\n\n");
      const textDocument = { uri, languageId: "x.typescript", version: 1, text };
      await send({ method: "textDocument/didOpen", params: { textDocument } });
      const isLast = ({ message }) => message.includes("'lastMistake'");
      const { params } = await next(({ params }) =>
        params?.uri === uri && params.diagnostics.some(isLast)
      );
      await send({ method: "textDocument/didClose", params: { textDocument: { uri } } });
      return params.diagnostics.filter((one) => !isLast(one))
        .map(({ range, message }) => `${text.split("\n")[range.start.line]}: ${message}`);
    },
    async [Symbol.asyncDispose]() {
      relay.kill();
      await Promise.all([relay.status, messages.return()]);
    },
  };
}

Deno.test("the language server", async (t) => {
  await using server = connect();
  const capabilities = await server.initialize();

  await t.step("serves a second tab too", async () => {
    ok(capabilities.capabilities.completionProvider);
    deepStrictEqual(await server.initialize(), capabilities);
  });

  await t.step("accepts what the kernel accepts", async () => {
    const cells = [
      "const twice = (x) => 2 * x;\nconst limits = { low: 1 }",
      "[1, 2].map(twice)",
      "const again = 1, unused = await Promise.resolve(limits[String(1)])",
      "const again = 2",
    ];
    deepStrictEqual(await server.warnings("é 1.ipynb", cells), []);
  });

  await t.step("shows no warning in a shipped notebook", async () => {
    const warnings = [];
    for (const name of findNotebooks(ROOT, [])) {
      const { cells } = JSON.parse(await Deno.readTextFile(join(ROOT, "notebooks", name)));
      const code = cells.filter((cell) => cell.cell_type === "code")
        .map(({ source }) => [source].flat().join("").trimEnd());
      warnings.push(...(await server.warnings(name, code)).map((text) => `${name}: ${text}`));
    }
    deepStrictEqual(warnings, []);
  });
});
