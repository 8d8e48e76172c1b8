"""Bundles the TypeScript library into the package, whenever that is built."""

import os
import shutil
import subprocess
import tempfile
from importlib.metadata import files
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface


class BundleCore(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        core = Path(self.root, "src/offramp/core")
        source = Path(self.root).resolve().parent / "lib/serve"
        if source.is_dir():
            bundle(source, core)
        elif not (core / "main.js").exists():
            raise RuntimeError(
                f"{source} is missing. Install from a whole checkout, a git URL or a wheel."
            )


def bundle(source: Path, core: Path) -> None:
    # deno.find_deno_bin does not look in the environment that pip builds in.
    deno = next(
        one for one in files("deno") or [] if one.stem == "deno" and one.suffix in ("", ".exe")
    )
    command = [
        str(deno.locate()),
        "bundle",
        "--frozen",
        "--minify",
        "--output",
        str(core / "main.js"),
    ]
    with tempfile.TemporaryDirectory() as cache:
        result = subprocess.run(
            [*command, "main.ts"],
            cwd=source,
            env={"DENO_DIR": cache, **os.environ, "DENO_NO_UPDATE_CHECK": "1", "NO_COLOR": "1"},
            capture_output=True,
            encoding="utf-8",
        )
    if result.returncode != 0:
        raise RuntimeError(
            "Offramp's core could not be bundled. That needs the npm registry, or a mirror in "
            f"NPM_CONFIG_REGISTRY; installing a wheel does not.\n{result.stderr[-2000:]}"
        )
    shutil.copyfile(source / "watchdog.ts", core / "watchdog.ts")
