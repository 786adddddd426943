import { homedir } from "node:os";
import { Uri, window, workspace } from "vscode";
import { copyExample, listExamples } from "./example-files.ts";

export async function newFromExample(examplesFolder: string): Promise<void> {
  const examples = await listExamples(examplesFolder);
  const choice = await window.showQuickPick(
    examples.map((example) => ({ label: example.name, detail: example.about, example })),
    { placeHolder: "Which example?", matchOnDetail: true },
  );
  if (!choice) return;
  const parents = await window.showOpenDialog({
    title: "Where should the example's new folder go?",
    openLabel: "Create Here",
    defaultUri: workspace.workspaceFolders?.[0]?.uri ?? Uri.file(homedir()),
    canSelectFiles: false,
    canSelectFolders: true,
  });
  if (!parents) return;
  const spec = await copyExample(choice.example, parents[0].fsPath);
  await window.showTextDocument(Uri.file(spec), { preview: false });
}
