/**
 * Ends the server once the process that started it is gone, even in the middle of a long solve. The
 * worker's name is that process's id. This file imports nothing, as the Python package copies it.
 */
setInterval(() => {
  if (String(Deno.ppid) !== self.name) Deno.kill(Deno.pid, "SIGKILL");
}, 200);
