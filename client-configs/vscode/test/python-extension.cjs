// The real Python extension is only on the marketplace. This one has its API, and two environments.
const vscode = require("vscode");

exports.activate = () => {
  const { first, other } = vscode.workspace.getConfiguration("environments");
  const changed = new vscode.EventEmitter();
  const selected = {};
  const select = (uri, resource) => {
    selected[uri] = other;
    changed.fire({ path: other, resource });
  };
  vscode.commands.registerCommand("python.selectOther", () => {
    const folder = vscode.workspace.getWorkspaceFolder(vscode.window.activeTextEditor.document.uri);
    select(folder.uri, folder);
  });
  vscode.commands.registerCommand("python.selectKernel", () => {
    const { uri } = vscode.window.activeNotebookEditor.notebook;
    select(uri, uri);
  });
  return {
    environments: {
      getActiveEnvironmentPath: (resource) => ({ path: selected[resource] ?? first }),
      onDidChangeActiveEnvironmentPath: changed.event,
    },
  };
};
