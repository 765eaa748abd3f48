// The language server, in a process of its own so that a heavy program never holds up the editor.

import { readFileSync } from "node:fs";
import { join } from "node:path";

import { initSync, Server } from "../../../target/web/wasm/whilelv.js";

initSync({ module: readFileSync(join(__dirname, "whilelv.wasm")) });
const server = new Server();

process.on("message", (message) => {
  for (const reply of server.receive(JSON.stringify(message))) process.send?.(JSON.parse(reply));
  const status = server.exit_status();
  if (status !== undefined) process.exit(status);
});
