// An extension that runs the real pyright, as Pylance does, and tells what VS Code's providers answer.
const fs = require("node:fs");
const vscode = require("vscode");
const { LanguageClient } = require("vscode-languageclient/node");

const isError = ({ severity }) => severity === vscode.DiagnosticSeverity.Error;

exports.activate = async () => {
  const { command, report } = vscode.workspace.getConfiguration("other");
  const options = {
    documentSelector: [{ scheme: "file", language: "python" }],
    synchronize: { configurationSection: "pyright" },
    middleware: {
      // pyright calls its first list incomplete, which would make Tab unsafe whatever dotrank does.
      provideCompletionItem: async (document, position, context, token, next) =>
        (await next(document, position, context, token))?.items,
    },
  };
  await new LanguageClient("other", { command, args: ["--stdio"] }, options).start();

  vscode.commands.registerCommand("other.switchOff", () =>
    vscode.workspace.getConfiguration("pyright").update("disableLanguageServices", true, true),
  );
  vscode.commands.registerCommand("other.report", async () => {
    const { document } = vscode.window.activeTextEditor;
    const at = (text) => document.positionAt(document.getText().indexOf(text) + text.length);
    const ask = (provider, ...args) =>
      vscode.commands.executeCommand(`vscode.execute${provider}Provider`, document.uri, ...args);
    const counts = {
      diagnostics: vscode.languages.getDiagnostics(document.uri).filter(isError).length,
      hovers: (await ask("Hover", at("argparse.Argu"))).length,
      definitions: (await ask("Definition", at("argparse.Argu"))).length,
      symbols: (await ask("DocumentSymbol"))?.length,
    };
    const { items } = await ask("CompletionItem", at("options = parser."));
    const labels = items.map(({ label }) => (label.label ?? label) + (label.detail ?? ""));
    fs.writeFileSync(report, JSON.stringify({ counts, labels }));
  });
};
