/**
 * The language server that JupyterLab starts: `deno lsp`, behind a relay that shows it notebooks as
 * TypeScript files. It ends with its input, and `deno lsp` with it.
 *
 * @module
 */
import { endProcess, whileStoppable } from "../../host/signals.ts";
import { type Message, messageWriter, readMessages } from "./messages.ts";
import { Translator } from "./translate.ts";

const SETTINGS = {
  enable: true,
  // The linter takes the last expression of a cell, and any variable not used yet, for a mistake.
  lint: false,
  // An import that it added would go to the top of the first cell, which has run already.
  suggest: { autoImports: false, imports: { autoDiscover: false } },
  typescript: { suggest: { autoImports: false } },
};

const server = new Deno.Command(Deno.execPath(), {
  args: ["lsp", "--quiet"],
  env: { DENO_NO_UPDATE_CHECK: "1" },
  stdin: "piped",
  stdout: "piped",
  stderr: "null",
}).spawn();
const toServer = messageWriter(server.stdin), toClient = messageWriter(Deno.stdout.writable);
const translator = new Translator();

// All of a browser's tabs share this server, and each begins with `initialize`. Deno takes it once.
let firstInitialize: Message | undefined;
const capabilities = Promise.withResolvers<unknown>();

async function relayRequests(): Promise<void> {
  let isInitialized = false;
  for await (const message of readMessages(Deno.stdin.readable)) {
    const { id, method, params } = message;
    if (method === "initialize" && firstInitialize) {
      await toClient({ id, result: await capabilities.promise });
    } else if (method === "initialize") {
      firstInitialize = message;
      // Without the client's `workspace` capabilities, Deno keeps to the settings given here.
      const own = { ...params?.capabilities as object, workspace: {} };
      const changed = { ...params, capabilities: own, initializationOptions: SETTINGS };
      await toServer({ ...message, params: changed });
    } else if (method === "initialized") {
      if (!isInitialized) await toServer(message);
      isInitialized = true;
    } else if (method !== "workspace/didChangeConfiguration") {
      await toServer(translator.toServer(message));
    }
  }
}

async function relayAnswers(): Promise<void> {
  for await (const message of readMessages(server.stdout)) {
    if (!message.method && message.id === firstInitialize?.id) capabilities.resolve(message.result);
    await toClient(translator.toClient(message));
  }
}

function end(): never {
  endProcess(server);
  Deno.exit();
}

await whileStoppable(end, Promise.race([relayRequests(), relayAnswers()])).catch((error) => {
  if (!(error instanceof Deno.errors.BrokenPipe)) console.error(error);
});
end();
