import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["test/editor/*.scenario.ts"],
    globalSetup: "test/editor/install-vscode.mjs",
    fileParallelism: false,
    // Generous, for busy machines: every wait ends as soon as its condition holds.
    testTimeout: 300_000,
    hookTimeout: 300_000,
    expect: { poll: { timeout: 60_000 } },
  },
});
