import { join } from "node:path";

/**
 * Whether a file in this folder can be kept for its owner alone (mode 0600). It cannot on WSL's
 * /mnt/c, CIFS or exFAT. Windows has access lists instead, which programs there use.
 */
export function keepsModes(folder: string): boolean {
  if (Deno.build.os === "windows") return true;
  Deno.mkdirSync(folder, { recursive: true });
  const probe = join(folder, `.${crypto.randomUUID()}.tmp`);
  Deno.writeTextFileSync(probe, "");
  try {
    Deno.chmodSync(probe, 0o600);
    return (Deno.statSync(probe).mode! & 0o777) === 0o600;
  } catch {
    return false;
  } finally {
    Deno.removeSync(probe);
  }
}
