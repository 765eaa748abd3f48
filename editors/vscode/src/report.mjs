// The report, in a panel beside its file. It follows the file as that is edited.

import { posix } from "node:path";

import { ViewColumn, window, workspace } from "vscode";
import { State } from "vscode-languageclient/node";

const MILLISECONDS_TO_REFRESH = 600;

/** @type {Map<string, import("vscode").WebviewPanel>} By the URI of the file. */
const panels = new Map();

/**
 * @param {import("vscode-languageclient/node").LanguageClient} client
 * @param {import("vscode").TextDocument} document
 */
export async function openReport(client, document) {
  const [uri, name] = [client.code2ProtocolConverter.asUri(document.uri), posix.basename(document.uri.path)];
  if (panels.has(uri)) return panels.get(uri)?.reveal();

  /** @returns {Promise<{html?: string, error?: string} | null>} */
  const ask = () => client.sendRequest("whilelv/report", { textDocument: { uri }, name });
  const first = await ask();
  if (!first?.html) return void window.showErrorMessage(`There is no report for ${name}: ${first?.error ?? "it is not a While file"}`);

  const panel = window.createWebviewPanel("whilelv.report", `Report: ${name}`, ViewColumn.Beside, { enableScripts: true, retainContextWhenHidden: true, localResourceRoots: [] });
  panel.webview.html = first.html;
  panels.set(uri, panel);

  /** @type {NodeJS.Timeout | undefined} */
  let timer;
  // While the file has an error, the last report stays and its title says so.
  const refresh = async () => {
    const report = await ask().catch(() => null);
    if (panels.get(uri) !== panel) return;
    panel.title = `Report${report?.html ? "" : ", out of date"}: ${name}`;
    if (report?.html) panel.webview.html = report.html;
  };
  const refreshSoon = () => {
    clearTimeout(timer);
    timer = setTimeout(refresh, MILLISECONDS_TO_REFRESH);
  };
  const listeners = [
    workspace.onDidChangeTextDocument((change) => change.document.uri.toString() === document.uri.toString() && refreshSoon()),
    client.onDidChangeState(({ newState }) => newState === State.Running && refreshSoon()),
  ];
  panel.onDidDispose(() => {
    panels.delete(uri);
    listeners.forEach((listener) => listener.dispose());
  });
}
