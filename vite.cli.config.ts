import { defineConfig } from "vite";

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

// Joins the command's several hundred modules into a few files, which shortens every start. The library stays as tsc
// writes it. The chunks lie where main.ts does, so paths from `import.meta.url` hold.
export default defineConfig({
  publicDir: false,
  logLevel: "warn",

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
