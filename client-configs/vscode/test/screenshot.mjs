// Makes the README's picture: the real menu at the last dot of examples/report.py.
import fs from "node:fs";
import path from "node:path";
import { checkout, Workbench, write } from "./workbench.mjs";

const workbench = new Workbench();
try {
  const code = fs.readFileSync(path.join(checkout, "examples/report.py"), "utf8");
  write(path.join(workbench.project, "report.py"), code.trimEnd().slice(0, -1));
  workbench.installDotrank();
  await workbench.start({
    file: "report.py",
    settings: { "editor.minimap.enabled": false, "problems.visibility": false },
    view: { viewport: { width: 1200, height: 900 }, deviceScaleFactor: 1.5 },
  });
  await workbench.status("dotrank: pyright");
  await workbench.typeAtEnd(".");
  const box = (selector, hasText) => workbench.page.locator(selector, { hasText }).boundingBox();
  const line = await box(".editor-instance .view-line", "main()");
  const menu = await box(".suggest-widget.visible");
  const clip = { x: line.x - 12, y: line.y - 10, width: 700, height: menu.y + menu.height - line.y + 22 };
  await workbench.page.screenshot({ path: path.join(checkout, "docs/menu.png"), clip });
} finally {
  await workbench.close();
}
