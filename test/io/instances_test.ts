import { deepStrictEqual, rejects } from "node:assert";
import { Buffer } from "node:buffer";
import { readInstances } from "../../lib/io/instances.ts";
import { inFolder } from "../support/command.ts";
import { road } from "../support/instances.ts";

const [small, large] = [road({ vehicles: 2 }), road({ vehicles: 600 })];
const line = JSON.stringify(small), pretty = JSON.stringify(small, null, 2);

const read = (content) =>
  inFolder({ file: content }, async (folder) => {
    return (await Array.fromAsync(readInstances(`${folder}/file`, "in.json"))).map((one) =>
      one.instance
    );
  });

Deno.test("JSON Lines, a list and one instance are read, however they are saved", async () => {
  const long = JSON.stringify(large);
  for (
    const content of [
      `${line}\n${long}\n`,
      `\ufeff\r\n${line}\r\n\r\n  ${long}`,
      `${line}\r${long}`,
      Buffer.from(`\ufeff${line}\n${long}`, "utf16le"),
      `[${line},${long}]`,
      `[\n${line},\n${long}\n]`,
      JSON.stringify([small, large], null, 1),
    ]
  ) deepStrictEqual(await read(content), [small, large]);
  for (
    const content of [
      pretty,
      line.replace(/,"(vehicles|rsus|links)"/g, ',\n"$1"'),
      line.replaceAll("},{", "}\n,{"),
    ]
  ) {
    deepStrictEqual(await read(content), [small]);
  }
});

Deno.test("an error names the line, and the field or column", async () => {
  const lineOf = (text) => pretty.split("\n").findIndex((one) => one.includes(text)) + 1;
  for (
    const [content, message] of [
      [`${line}\n\n${line.replace("0.6", "-0.6")}`, /^in\.json, line 3: vehicles\[0\]\.deadline/],
      [`${line}\n${line.slice(0, 50)}\n${line}`, /^in\.json, line 2, column \d+: broken JSON/],
      [`${line.slice(0, -1)}\n${line}`, /^in\.json, line 1, column \d+: .*ends too early/],
      [`${line}\n42`, /^in\.json, line 2: expected an instance object, found 42/],
      [line.replace("instance/1", "instance/9"), /^in\.json, line 1: format: .*"instance\/9"/],
      [
        pretty.replace('"capacity": 20', '"capacity": -1'),
        RegExp(`line ${lineOf("capacity")}: rsus\\[0\\]\\.capacity`),
      ],
      [pretty.replace('"cpuHz"', "cpuHz"), RegExp(`line ${lineOf("cpuHz")}, column 7: broken`)],
      [
        `[\n${line},\n${line.replace('"cycles"', '"cycle"')}\n]`,
        /line 3, instance 2: vehicles\[0\]\.cycles/,
      ],
      ["[".repeat(1e5), /^in\.json, line 1: .* nest over the limit/],
      [" \n", /^in\.json holds no instance/],
    ]
  ) await rejects(read(content), { name: "InputError", message });
});
