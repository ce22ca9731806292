// Stands in for zsol.vscode-glspc, which no package registry has: the plain language client, with
// that extension's settings.
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

let client;

async function restart() {
  await client?.stop().catch(() => undefined);
  const { command, commandArguments, languageId } = vscode.workspace.getConfiguration("glspc.server");
  client = new LanguageClient("generic", { command, args: commandArguments }, { documentSelector: languageId });
  await client.start();
}

exports.activate = () => {
  vscode.workspace.onDidChangeConfiguration((change) => change.affectsConfiguration("glspc") && restart());
  return restart();
};
