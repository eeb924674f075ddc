// Writes dist/: the page, and one classic script that holds the element, its workers and the wasm.
// With nothing else to fetch, it runs from disk, under any path and in a sandboxed frame.
// What few visitors need is in further scripts, which are loaded on first use.

import { copyFile, mkdir, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { fileURLToPath } from "node:url";
import { gzipSync } from "node:zlib";
import { build, transform } from "esbuild";
import temml from "temml";
import { chapters, initSync, Planner } from "../build/wasm/covary.js";

const path = (name) => fileURLToPath(new URL(`../${name}`, import.meta.url));

/** Makes each entry of `texts` the default export of `inline:NAME`. */
function inline(texts) {
  return {
    name: "inline",
    setup({ onResolve, onLoad }) {
      onResolve({ filter: /^inline:/ }, (found) => ({
        path: found.path.slice("inline:".length),
        namespace: "inline",
      }));
      onLoad({ filter: /./, namespace: "inline" }, (found) => ({
        contents: texts[found.path],
        loader: "text",
      }));
    },
  };
}

/** A style sheet is imported as its text, minified. */
const styleSheets = {
  name: "style-sheets",
  setup({ onLoad }) {
    onLoad({ filter: /\.css$/ }, async (found) => {
      const options = { loader: "css", minifyWhitespace: true };
      const { code } = await transform(await readFile(found.path, "utf8"), options);
      return { contents: code, loader: "text" };
    });
  },
};

async function bundle(entry, plugins = [], options = {}) {
  const { outputFiles } = await build({
    entryPoints: [path(entry)],
    bundle: true,
    minify: true,
    format: "iife",
    target: "es2022",
    legalComments: "eof",
    write: false,
    plugins: [styleSheets, ...plugins],
    ...options,
  });
  return outputFiles[0].text;
}

async function declarations() {
  const [types, element] = await Promise.all(
    ["www/generated/types.ts", "www/lab/public.ts"].map((name) => readFile(path(name), "utf8")),
  );
  return types.replace(/^\/\/.*\n/, "") + element.replace(/^import .*\n/, "");
}

function formulas(node) {
  return node.type === "maths" ? [node] : (node.children ?? []).flatMap(formulas);
}

/** Typesets the built-in lessons' maths here, which spares their readers the download of Temml. */
function typeset(module) {
  initSync({ module });
  const ids = chapters().flatMap(({ path, variants }) => [...path, ...variants]);
  const all = ids.flatMap((id) => {
    const { lesson } = JSON.parse(new Planner(JSON.stringify({ base: id })).setup());
    const equations = lesson.equations.map(({ tex }) => ({ tex, display: true }));
    return [...equations, ...lesson.text.flatMap(formulas)];
  });
  const entry = ({ tex, display }) => [
    `${display} ${tex}`,
    temml.renderToString(tex, { displayMode: display, throwOnError: true }),
  ];
  return JSON.stringify([...new Map(all.map(entry))]);
}

/** A further file that holds only data, as `www/shared/further-slot.ts` expects it. */
const dataFile = (name, data) =>
  `globalThis[Symbol.for("covary.files")].contents["${name}"]=${JSON.stringify(data)};\n`;

/** The gallery's pictures as data URLs. `pictures.mjs` has drawn them. */
async function pictures() {
  const entry = async (file) => {
    const bytes = await readFile(path(`www/home/pictures/${file}`), "base64");
    return [file.replace(/\.webp$/, ""), `data:image/webp;base64,${bytes}`];
  };
  return Object.fromEntries(
    await Promise.all((await readdir(path("www/home/pictures"))).map(entry)),
  );
}

/** The npm package's entry. Its `import()` lets a bundler keep each file in a chunk of its own. */
const npmEntry = (names) => `import "./covary-lab.js";

Object.assign(globalThis[Symbol.for("covary.files")]?.loaders ?? {}, {
${names.map((name) => `  "${name}": () => import("./${name}"),`).join("\n")}
});
`;

const module = await readFile(path("build/wasm/covary_bg.wasm"));
// Base64 hides repeats from a server's compression, so the module comes compressed.
const wasm = await readFile(path("build/wasm/covary_bg.wasm.xz"));
const inlined = inline({
  wasm: wasm.toString("base64"),
  worker: await bundle("www/workers/worker.ts"),
  maths: typeset(module),
});
// Site generators import the package in Node.js, where there is nothing to define.
const inBrowser = {
  banner: { js: 'if (typeof document === "object" && typeof customElements === "object") {' },
  footer: { js: "}" },
};
const script = await bundle("www/lab/element.ts", [inlined], inBrowser);
const spikes = await readFile(path("build/wasm/covary_spikes_bg.wasm.xz"));
const further = {
  "covary-editor.js": await bundle("www/lesson/editor-file.ts"),
  "covary-maths.js": await bundle("www/lesson/typeset.ts"),
  "covary-pictures.js": dataFile("covary-pictures.js", await pictures()),
  "covary-spikes.js": await bundle("www/workers/spikes-file.ts", [
    inline({
      wasm: spikes.toString("base64"),
      worker: await bundle("www/workers/spikes-worker.ts"),
    }),
  ]),
};

await rm(path("dist"), { recursive: true, force: true });
await mkdir(path("dist"));
await copyFile(path("index.html"), path("dist/index.html"));
await writeFile(path("dist/covary-lab.js"), script);
for (const [name, text] of Object.entries(further)) await writeFile(path(`dist/${name}`), text);
await writeFile(path("dist/covary-lab.mjs"), npmEntry(Object.keys(further)));
await writeFile(path("dist/covary-lab.d.ts"), await declarations());

const kilobytes = (bytes) => `${Math.round(bytes.length / 1000)} kB`;
console.log(
  `dist/covary-lab.js: ${kilobytes(gzipSync(script))} gzipped, ${kilobytes(wasm)} of it wasm`,
);
