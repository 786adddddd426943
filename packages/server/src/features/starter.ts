import { createStarter } from "@ibd/host";
import type { StarterParams, StarterResponse } from "../protocol.ts";

export async function newStarter({ bank, out, sheet }: StarterParams): Promise<StarterResponse> {
  const { cautions, errors } = await createStarter({ bank, out, sheet });
  const [error] = errors;
  return { cautions, problem: error && `${error.message} ${error.hint ?? ""}`.trim() };
}
