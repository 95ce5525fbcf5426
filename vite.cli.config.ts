import { defineConfig, type Plugin, Visitor } from "vite";

const SMALL_LIBRARIES = [
  "zod",
  "commander",
  "papaparse",
  "fflate",
  "saxen",
  "flatbush",
  "flatqueue",
  "earcut",
  "clipper2-ts",
  "@noble/hashes",
];

/**
 * Node 20 gives each `{ ...a, b }` a hidden class of its own, which takes 30 times as long as to copy `a` into an
 * empty object, and slows all code that reads it. A first `...null` changes nothing else.
 */
const quickSpreads: Plugin = {
  name: "quick-spreads",
  renderChunk(code) {
    const starts: number[] = [];
    const visitor = new Visitor({
      ObjectExpression({ properties: [first, second] }) {
        if (first?.type === "SpreadElement" && second) starts.push(first.start);
      },
    });
    visitor.visit(this.parse(code));
    const cuts = [0, ...starts.sort((a, b) => a - b)];
    return cuts.map((cut, i) => code.slice(cut, cuts[i + 1])).join("...null, ");
  },
};

// Joins the command's several hundred modules into a few files, which shortens every start. The library stays as tsc
// writes it. The chunks lie where main.ts does, so paths from `import.meta.url` hold.
export default defineConfig({
  publicDir: false,
  logLevel: "warn",
  plugins: [quickSpreads],
  ssr: { noExternal: SMALL_LIBRARIES },
  build: {
    ssr: true,
    outDir: "dist/plugin/cli",
    emptyOutDir: false,
    target: "node20",
    license: { fileName: "licences.md" },
    rolldownOptions: {
      input: ["plugin/cli/main.ts", "plugin/cli/worker.ts"],
      output: { chunkFileNames: "main-[name].js", minify: false },
    },
  },
});
