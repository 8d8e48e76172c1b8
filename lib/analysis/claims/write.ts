import { writeOutput } from "../../io/output.ts";
import { type Findings, report } from "./report.ts";

/** Writes docs/claims.md. The trials and the seed are those that the claims were measured with. */
export async function writeClaims(
  findings: Findings,
  run: { trials: number; seed: number },
): Promise<void> {
  writeOutput("docs/claims.md", await formatted(report(findings, run)));
}

/** Markdown as `deno fmt` leaves it, at the project's line width. */
async function formatted(markdown: string): Promise<Uint8Array> {
  const child = new Deno.Command(Deno.execPath(), {
    args: ["fmt", "--no-config", "--line-width=100", "--ext=md", "-"],
    stdin: "piped",
    stdout: "piped",
    stderr: "piped",
  }).spawn();
  const [{ success, stdout, stderr }] = await Promise.all([
    child.output(),
    new Blob([markdown]).stream().pipeTo(child.stdin),
  ]);
  if (success) return stdout;
  throw new Error(`deno fmt failed on the page of claims: ${new TextDecoder().decode(stderr)}`);
}
