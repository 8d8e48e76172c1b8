import { existsSync, readFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";

/** The seconds that a file may take to appear on another machine. NFS takes up to 60. */
export const FILE_DELAY = 90;

/**
 * The batch script of the job in `folder`. It opens the log itself, because `--output` would take a
 * % in the path for a pattern. Deno's cache holds SQLite databases, which can hang when nodes share
 * them, so each task has its own, and shares only the downloaded packages.
 */
export function scriptFor(folder: string): string {
  const config = projectConfig();
  const task = fileURLToPath(new URL("./task.ts", import.meta.url));
  const words = [Deno.execPath(), "run", "-A", ...config ? ["--config", config] : [], task];
  return `#!/bin/sh
job=${quote(folder)}
waited=0
until [ -e "$job/job.json" ] || [ $waited -ge ${FILE_DELAY} ]; do sleep 1; waited=$((waited + 1)); done
export NO_COLOR=1 DENO_NO_UPDATE_CHECK=1
if cache=$(mktemp -d); then
  trap 'rm -rf "$cache"' EXIT
  trap 'exit 143' TERM
  for shared in ${downloadFolders().map(quote).join(" ")}; do
    [ -d "$shared" ] && ln -s "$shared" "$cache/"
  done
  export DENO_DIR="$cache"
fi
log="$job/task-$SLURM_ARRAY_TASK_ID.log"
${words.map(quote).join(" ")} "$job" "$SLURM_ARRAY_TASK_ID" >>"$log" 2>&1
status=$?
cat "$log"
exit $status
`;
}

/** Where Deno keeps the packages and modules that it has downloaded. */
function downloadFolders(): string[] {
  const { stdout } = new Deno.Command(Deno.execPath(), { args: ["info", "--json", "--no-config"] })
    .outputSync();
  const { npmCache, modulesCache } = JSON.parse(new TextDecoder().decode(stdout));
  return [npmCache, modulesCache];
}

/** The deno.json of the user's project, whose imports their modules may need. */
function projectConfig(): string | undefined {
  for (let folder = Deno.cwd(); folder !== dirname(folder); folder = dirname(folder)) {
    const file = ["deno.json", "deno.jsonc"].map((name) => join(folder, name)).find(existsSync);
    if (file) return readFileSync(file, "utf8").includes("offramp") ? file : undefined;
  }
}

function quote(word: string): string {
  return `'${word.replaceAll("'", `'\\''`)}'`;
}
