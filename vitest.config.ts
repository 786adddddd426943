import { defineConfig } from "vitest/config";

export default defineConfig({
  test: {
    include: ["packages/*/test/**/*.test.ts", "{extension,grammars}/test/*.test.ts", "test/**/*.test.ts"],
    testTimeout: 120_000,
  },
});
