// What the server adds to LSP. This file imports nothing, so that a client can take it without the server.

export const SOLVE_REQUEST = "ibd/solve";
export const EXPORT_REQUEST = "ibd/export";
export const STARTER_REQUEST = "ibd/starter";
export const STATUS_NOTIFICATION = "ibd/status";
export const PREVIEW_NOTIFICATION = "ibd/preview";

/** The command of a code lens, with the document's URI as its argument. */
export const SOLVE_COMMAND = "ibd.solve";
export const SETTINGS_SECTION = "ibd";

/** Taken from `initializationOptions` and `workspace/didChangeConfiguration`, bare or under the section's name. */
export interface Settings {
  /** Such as "0.01%". */
  gap?: string;
  /** In seconds. Without one, a search of tied forms also stops when it has stalled. */
  timeLimit?: number | null;
}

/** Cancelling the request answers with the best so far. An edit meanwhile starts it again on the new text. */
export interface SolveParams {
  uri: string;
  /** For the page's content security policy. */
  nonce: string;
  workDoneToken?: string | number;
  /** Asks for the best so far as `PreviewParams`, until the answer comes. */
  previews?: boolean;
}

export interface PreviewParams extends Required<Pick<SolveResponse, "page" | "version" | "inputs">> {
  uri: string;
}

export interface SolveResponse {
  status: "optimal" | "feasible" | "infeasible" | "unknown" | "invalid";
  /** One line of plain text. */
  summary: string;
  /** A whole HTML document. Absent when nothing was solved. */
  page?: string;
  /** Of the text that was solved. */
  version: number;
  /** As in `StatusParams`. */
  inputs: number;
}

/** Cancelling the request while the search runs writes nothing. */
export interface ExportParams {
  uri: string;
  /** Its extension picks the format. */
  path: string;
}

export interface ExportResponse {
  /** Why nothing was written, as plain text. */
  problem?: string;
  /** Why the file that was written holds no blueprint, or one that is not proved optimal, as plain text. */
  caution?: string;
}

/** Both are absolute paths. The spec must not exist yet. */
export interface StarterParams {
  bank: string;
  out: string;
  sheet?: string;
}

export interface StarterResponse {
  /** Why nothing was written, as plain text. */
  problem?: string;
  /** What the user must check in the new spec, as plain text. */
  cautions: string[];
}

export interface StatusParams {
  uri: string;
  version: number;
  /** Grows whenever a setting, or a file that the spec reads, changes. */
  inputs: number;
  state: "checking" | "solving" | "ready" | "infeasible" | "invalid" | "unknown";
  /** A few words of plain text. */
  text: string;
}
