// The packed extension in a real VS Code. `CODE_SERVER` names the `code-server` command, and
// `SCREENSHOT` a picture to write. Run it with `node --test real-vscode.js`.

import assert from "node:assert/strict";
import { execFileSync, spawn } from "node:child_process";
import { on } from "node:events";
import { copyFileSync, mkdirSync, writeFileSync } from "node:fs";
import { join } from "node:path";
import { test } from "node:test";

import { browser, folder, ROOT } from "./support.js";

const at = (path) => join(folder, path);
const FOLDERS = ["--config", at("config.yaml"), "--user-data-dir", at("user"), "--extensions-dir", at("extensions")];
const OFFLINE = ["--auth", "none", "--disable-telemetry", "--disable-update-check", "--disable-workspace-trust"];
const SETTINGS = { "workbench.startupEditor": "none", "editor.minimap.enabled": false, "extensions.autoCheckUpdates": false };
const env = { ...process.env, EXTENSIONS_GALLERY: "{}" };

/** Installs the extension, starts VS Code on a folder with one program, and gives its address. */
async function start(context) {
  mkdirSync(at("course"));
  mkdirSync(at("user/User"), { recursive: true });
  copyFileSync(join(ROOT, "samples/countdown.while"), at("course/ex[1].while"));
  writeFileSync(at("user/User/settings.json"), JSON.stringify(SETTINGS));
  execFileSync(process.env.CODE_SERVER, [...FOLDERS, "--install-extension", join(ROOT, "target/web/whilelv.vsix")], { env, stdio: "pipe" });
  const server = spawn(process.env.CODE_SERVER, [...FOLDERS, ...OFFLINE, "--bind-addr", "127.0.0.1:0", at("course")], { env, detached: true });
  context.after(() => process.kill(-server.pid, "SIGKILL"));
  for await (const [text] of on(server.stdout, "data")) {
    const [address] = /http:\/\/127\.0\.0\.1:\d+/.exec(text) ?? [];
    if (address) return address;
  }
}

test("colours, hints, diagnostics, hover, definition, a fix, settings and the report", { timeout: 150_000 }, async (context) => {
  const page = await browser.newPage({ viewport: { width: 1700, height: 900 } });
  await page.goto(await start(context));
  const line = (text) => page.locator(".view-line", { hasText: text }).first();
  const quickly = async (text, choice) => {
    await page.keyboard.press("Control+P");
    await page.keyboard.type(text);
    await page.locator(".quick-input-list", { hasText: choice }).waitFor();
    await page.keyboard.press("Enter");
  };
  await page.getByRole("treeitem", { name: "ex[1].while" }).dblclick();

  await line(/x\s:=\s1\s*1:\s\{x,\sy\}/).waitFor();
  await page.locator(".squiggly-warning").waitFor();
  await page.waitForFunction(() => new Set([...document.querySelectorAll(".view-line span span")].map((token) => getComputedStyle(token).color)).size >= 4);

  await quickly(":3:8", "line 3");
  await quickly(">Show or Focus Hover", "Hover");
  await page.locator(".monaco-hover", { hasText: "is live: label 3 reads it" }).waitFor();
  await page.keyboard.press("Escape");
  await page.keyboard.press("F12");
  await page.getByText("Definitions (2)").waitFor();
  await page.keyboard.press("Escape");

  await quickly(">whilelv: Open Report", "Open Report to the Side");
  const report = page.frameLocator("iframe.webview").frameLocator("#active-frame");
  await report.locator("#first").click();
  assert.deepEqual([await report.locator("#counter").innerText(), await report.locator("#graph .block").count()], ["Step 0 of 5", 4]);
  await report.locator("#last").click();
  if (process.env.SCREENSHOT) await page.screenshot({ path: process.env.SCREENSHOT });

  await line("while").click();
  await quickly(":4:2", "line 4");
  await page.locator(".lightBulbWidget, .codicon-gutter-lightbulb").first().waitFor();
  await page.keyboard.press("Control+.");
  await page.getByText("Remove the dead assignment").waitFor();
  await page.keyboard.press("Enter");
  await line(/x\s:=\s2/).waitFor({ state: "detached" });
  await report.locator("#graph .block").nth(3).waitFor({ state: "detached" });

  await quickly(">Preferences: Open User Settings (JSON)", "Open User Settings (JSON)");
  await line("workbench.startupEditor").click();
  await page.keyboard.press("Control+Home");
  await page.keyboard.press("ArrowRight");
  await page.keyboard.insertText('"whilelv.analysis": "interval",');
  await page.keyboard.press("Control+S");
  await page.getByRole("treeitem", { name: "ex[1].while" }).dblclick();
  await line(/1:\s\{x=\[1,1\]\}/).waitFor();
});
