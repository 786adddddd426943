import { LSPErrorCodes, ResponseError } from "vscode-languageclient/node";

/** A request that is cancelled before it is sent fails, which is no fault. */
export async function unlessCancelled<Answer>(request: Promise<Answer>): Promise<Answer | undefined> {
  try {
    return await request;
  } catch (error) {
    if (error instanceof ResponseError && error.code === LSPErrorCodes.RequestCancelled) return undefined;
    throw error;
  }
}
