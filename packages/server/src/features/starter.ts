import { createStarter } from "@ibd/host";
import type { StarterParams, StarterResponse } from "../protocol.ts";
import { quoteCode } from "./markup.ts";

export async function newStarter({ bank, out, sheet }: StarterParams): Promise<StarterResponse> {
  const { cautions, errors } = await createStarter({ bank, out, sheet });
  const [error] = errors;
  return {
    cautions: cautions.map(quoteCode),
    problem: error && quoteCode(`${error.message} ${error.hint ?? ""}`.trim()),
  };
}
