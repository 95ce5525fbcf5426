import { readFileSync } from "node:fs";
import { createRequire } from "node:module";
import { dirname } from "node:path";
import { compileFunction } from "node:vm";

type WebIfc = typeof import("web-ifc");

const SCHEMAS = ["IFC2X3", "IFC4", "IFC4X3"];

/** web-ifc's script without its classes for IFC entities, which meshing does not use. What is not found stays in. */
export function withoutEntityClasses(script: Buffer): string {
  let text = "";
  let kept = 0;
  for (const [i, schema] of SCHEMAS.entries()) {
    const last = `\n})(${schema} || (${schema} = {}));`;
    const from = script.indexOf(`\nFromRawLineData[${i + 1}] = {`, kept);
    const to = from < 0 ? -1 : script.indexOf(last, from);
    if (to < 0) break;
    text += `${script.toString("utf8", kept, from)}\nvar ${schema};`;
    kept = to + last.length;
  }
  return text + script.toString("utf8", kept);
}

/** Those classes are nine tenths of the script, and take longer to load than a small model takes to mesh. */
export function loadWebIfc(): WebIfc {
  const filename = createRequire(import.meta.url).resolve("web-ifc");
  const module = { exports: {} as WebIfc };
  const scope = {
    module,
    exports: module.exports,
    require: createRequire(filename),
    __filename: filename,
    __dirname: dirname(filename),
  };
  const script = withoutEntityClasses(readFileSync(filename));
  compileFunction(script, Object.keys(scope), { filename })(...Object.values(scope));
  return module.exports;
}
