"""A cell's errors, as the user should see them."""

import os
import re
import subprocess

from frontend import Content

# Goes on a line before the cell's code, so that none of that runs.
EXIT_FIRST = 'import "data:text/javascript,Deno.exit()";\n'
COMPILE_ERROR = re.compile(
    r"error: (?:Uncaught )?SyntaxError: ([^\n]*).*\$deno\$stdin\.ts:(\d+):(\d+)", re.DOTALL
)
# Its line is that of the compiled JavaScript, and not the cell's.
PLACE_IN_CELL = re.compile(r" \(<anonymous>:\d+:\d+\)$|^\s+at (async )?<anonymous>:\d+:\d+$")


def error(name: str, message: str, details: tuple[str, ...] = ()) -> Content:
    return {"ename": name, "evalue": message, "traceback": [f"{name}: {message}", *details]}


def explain(fault: Content, code: str, deno: str) -> Content:
    """Deno gives no place for a syntax error, and for most of them no cause either."""
    name, message = fault.get("ename", "Error"), fault.get("evalue", "")
    shortened = [PLACE_IN_CELL.sub("", line) for line in fault.get("traceback", [])]
    trace = list(filter(None, shortened))
    has_frames = any(re.match(r"\s+at ", line) for line in trace)
    if is_unexplained(fault) or (name == "SyntaxError" and not has_frames):
        found = compile_error(code, deno) or redeclaration(code, message)
        if found:
            return found
    if is_unexplained(fault):
        return error(name, "Deno could not run this cell. Its log in the terminal may say why.")
    # The message of an InputError says all, and anything can be thrown, also without a stack.
    if name == "InputError" or not trace:
        return error(name, message)
    return {"ename": name, "evalue": message, "traceback": trace}


def is_unexplained(fault: Content) -> bool:
    """Whether this is Deno's answer to a cell that it could not parse, or that was cut off."""
    return fault.get("evalue") == "Execution failed" and not fault.get("traceback")


def compile_error(code: str, deno: str) -> Content | None:
    """Has Deno compile the code as a module, for which it does report both."""
    said = subprocess.run(
        [deno, "run", "--no-check", "--no-lock", "--no-prompt", "--ext", "ts", "-"],
        input=EXIT_FIRST + code,
        env={**os.environ, "NO_COLOR": "1"},
        capture_output=True,
        encoding="utf-8",
        errors="replace",
        check=False,
    ).stderr
    found = COMPILE_ERROR.search(said)
    if found is None or "does not provide an export" in found[1]:
        return None
    return syntax_error(code, found[1], int(found[2]) - 1, int(found[3]))


def redeclaration(code: str, message: str) -> Content | None:
    """A name that an earlier cell declared in another way, as by `import` and now by `const`."""
    name = re.fullmatch(r"Identifier '(.+)' has already been declared", message)
    found = name and re.search(rf"(?<![\w$.]){re.escape(name[1])}(?![\w$])", code)
    if not found:
        return None
    before = code[: found.start()].split("\n")
    cause = f"{message}. Rename it, or restart the kernel"
    return syntax_error(code, cause, len(before), len(before[-1]) + 1)


def syntax_error(code: str, cause: str, line: int, column: int) -> Content:
    lines = code.split("\n")
    line = max(1, min(line, len(lines)))
    margin = f"{line} | "
    text = lines[line - 1].replace("\t", " ")
    caret = " " * (len(margin) + column - 1) + "^"
    return error("SyntaxError", f"{cause} (line {line}, column {column})", (margin + text, caret))
