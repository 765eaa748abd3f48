// Writes all that the extension runs to dist.

import { copyFileSync, readFileSync, writeFileSync } from "node:fs";

import { build } from "esbuild";

import { licences } from "../../web/licences.js";

const { metafile } = await build({ entryPoints: ["src/extension.mjs", "src/server.mjs"], outdir: "dist", bundle: true, minify: true, metafile: true, platform: "node", external: ["vscode"] });
copyFileSync("../../target/web/wasm/whilelv_bg.wasm", "dist/whilelv.wasm");
writeFileSync("dist/licences.txt", `whilelv\n\n${readFileSync("../../LICENSE", "utf8")}\n\n${licences(Object.keys(metafile.inputs))}`);
