import { isRecord } from "../../base/checks.ts";
import { InputError, show } from "../../base/errors.ts";
import { startTimeout } from "../../host/timeout.ts";
import { departureFromPaper } from "../../model/extensions.ts";
import type { Instance } from "../../model/instance.ts";
import type { Answer } from "../../solvers/solver.ts";
import { objectiveName, type PlannedSolver } from "../solvers.ts";
import { tooSlow } from "./attempt.ts";
import { type ProcessGroup, spawnProcessGroup } from "./process_group.ts";

/** A program printed something that was not asked for. */
class UnexpectedOutput extends InputError {}

/** A program gave more answers than it was asked for, so any may belong to another instance. */
export class OutOfStep extends UnexpectedOutput {}

const ADVICE = "Standard output is for one answer per instance; print the rest to standard error.";
/** Seconds that a program has to exit once its input has ended. */
const GRACE = 1;
/** Seconds after a program's exit in which its output is still read. */
const PIPES_CLOSE = 5;

/** A solver that is a program: it reads an instance per line, and answers each with one line. */
export class Program {
  readonly #planned: Extract<PlannedSolver, { kind: "command" }>;
  readonly #group: ProcessGroup;
  readonly #input: WritableStreamDefaultWriter<Uint8Array>;
  readonly #readers: ReadableStreamDefaultReader<Uint8Array>[];
  readonly #ended: Promise<void>;
  #waiting?: PromiseWithResolvers<Answer>;
  #fault?: InputError;
  #requests = 0;
  #longest = 0;
  #unfinished = "";
  #errors = "";
  #finishing = false;

  constructor(planned: Extract<PlannedSolver, { kind: "command" }>) {
    this.#planned = planned;
    this.#group = spawnProcessGroup(planned.command, planned.cwd);
    const { stdin, stdout, stderr, status } = this.#group.leader;
    this.#input = stdin.getWriter();
    this.#readers = [stdout.getReader(), stderr.getReader()];
    const drained = Promise.all([
      drain(this.#readers[0], (text) => this.#receive(text)),
      drain(this.#readers[1], (text) => {
        this.#errors = (this.#errors + text).slice(-2000);
        console.error("%s", text.trimEnd());
      }),
    ]);
    this.#ended = status.then(async ({ code, signal }) => {
      // What it started may hold the pipes open.
      await this.#group.kill();
      // On Windows, what a program leaves behind when it exits cannot be killed.
      const cancel = startTimeout(PIPES_CLOSE, () => this.#closeOutput());
      await drained.finally(cancel);
      this.#receive("\n");
      if (this.#finishing) return;
      const how = signal ? `was killed by ${signal}` : `exited with status ${code}`;
      const last = this.#errors.trim().split("\n").at(-1)!.trim();
      const words = last ? ` Its last output: ${JSON.stringify(last.slice(-300))}.` : "";
      this.#fail(new InputError(`it ${how} before it answered.${words}`));
    });
  }

  /** Sends an instance with some more keys, and waits for the answer. */
  async ask(instance: Instance, more: object): Promise<Answer> {
    if (this.#fault) throw this.#fault;
    const { objective, settings, timeout } = this.#planned;
    const request = {
      ...instance,
      // The paper's model stays readable by a program that knows only the first format.
      format: departureFromPaper(instance) ? "instance/2" : "instance/1",
      request: ++this.#requests,
      objective: objectiveName(objective),
      ...more,
      settings,
    };
    this.#longest = 2 ** 24 + 32 * instance.vehicles.length;
    const { promise } = this.#waiting = Promise.withResolvers<Answer>();
    const cancel = startTimeout(timeout, () => {
      const hint = " Does it flush its output after each line?";
      this.#fail(new InputError(tooSlow(timeout).message + hint));
    });
    // If the pipe is closed, the program's exit says why.
    this.#input.write(new TextEncoder().encode(`${JSON.stringify(request)}\n`)).catch(() => {});
    const answer = await promise.finally(cancel);
    this.#checkQuiet();
    return answer;
  }

  /** Ends the program's input, and throws if it had more to say than its answers. */
  async finish(): Promise<void> {
    this.#finishing = true;
    this.#input.close().catch(() => {});
    const cancel = startTimeout(GRACE, () => this.kill());
    await this.#ended.finally(cancel);
    this.#checkQuiet();
  }

  /** Ends the program and all that it started. */
  async kill(): Promise<void> {
    this.#finishing = true;
    this.#waiting?.reject(new InputError("it was stopped."));
    await this.#group.kill();
    await Promise.allSettled([this.#input.abort(), this.#closeOutput()]);
    await this.#ended;
  }

  #closeOutput(): Promise<unknown> {
    return Promise.allSettled(this.#readers.map((reader) => reader.cancel()));
  }

  #checkQuiet(): void {
    if (this.#fault instanceof UnexpectedOutput) throw this.#fault;
  }

  #receive(text: string): void {
    if (this.#fault) return;
    const lines = text.split("\n");
    lines[0] = this.#unfinished + lines[0];
    this.#unfinished = lines.pop()!;
    if (this.#unfinished.length > this.#longest) lines.push(this.#unfinished);
    for (const line of lines.map((one) => one.trim()).filter(Boolean)) {
      const answer = parse(line);
      if (!answer) {
        return this.#fail(
          new UnexpectedOutput(`it printed ${show(line)}, which is no answer. ${ADVICE}`),
        );
      }
      if (!this.#waiting || (answer.request ?? this.#requests) !== this.#requests) {
        return this.#fail(new OutOfStep(`it printed ${show(line)} out of turn. ${ADVICE}`));
      }
      this.#waiting.resolve(answer);
      this.#waiting = undefined;
    }
  }

  #fail(fault: InputError): void {
    this.#fault ??= fault;
    this.#waiting?.reject(this.#fault);
  }
}

function parse(line: string): (Answer & { request?: unknown }) | undefined {
  try {
    const value = JSON.parse(line);
    if (Array.isArray(value)) return { assignment: value };
    if (isRecord(value) && Array.isArray(value.assignment)) return value as unknown as Answer;
  } catch { /* It is not JSON. */ }
}

async function drain(
  reader: ReadableStreamDefaultReader<Uint8Array>,
  receive: (text: string) => void,
): Promise<void> {
  const decoder = new TextDecoder();
  for (let next = await reader.read(); !next.done; next = await reader.read()) {
    receive(decoder.decode(next.value, { stream: true }));
  }
}
