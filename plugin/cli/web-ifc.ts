import { createRequire } from "node:module";

/** web-ifc's build for Node is a CommonJS module, which `import` would scan for its exports before it loads it. */
export function loadWebIfc(): typeof import("web-ifc") {
  return createRequire(import.meta.url)("web-ifc");
}
