import { defineConfig } from "vitest/config";

export default defineConfig({
  test: { include: ["test/install/*.{test,scenario}.ts"], fileParallelism: false, testTimeout: 120_000 },
});
