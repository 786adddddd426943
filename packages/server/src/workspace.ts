// The open documents, and the orders that keep their findings up to date.
import { dirname } from "node:path";
import { isDeepStrictEqual } from "node:util";
import { DEFAULT_LIMITS, type Limits } from "@ibd/host";
import type { TextDocument } from "vscode-languageserver-textdocument";
import type { FromWorker, Output, Rendered } from "./messages.ts";
import { copyOf, OpenSpec, pathOf } from "./open-spec.ts";
import { Supervisor } from "./supervisor.ts";

const MILLISECONDS_OF_DEBOUNCE = 80;
/** A text that ends this many workers is left alone until it changes. */
const MOST_ATTEMPTS = 3;

export class Workspace {
  readonly specs = new Map<string, OpenSpec>();
  /** Where the relative paths of a spec that is not a file start. */
  root?: string;
  private limits = DEFAULT_LIMITS;
  private lastRevision = 0;
  private lastTicket = 0;
  private readonly debounces = new Map<OpenSpec, NodeJS.Timeout>();
  private readonly tickets = new Map<number, (rendered?: Rendered) => void>();
  readonly supervisor = new Supervisor({
    onMessage: (message) => this.receive(message),
    onFailure: (cause, revision) => this.recover(cause, revision),
  });

  constructor(private readonly log: (message: string) => void) {}

  open(document: TextDocument): OpenSpec {
    this.close(document.uri);
    const spec = new OpenSpec(copyOf(document));
    this.specs.set(document.uri, spec);
    return spec;
  }

  edit(spec: OpenSpec, document: TextDocument): void {
    if (spec.edit(copyOf(document))) spec.announce();
    else this.renew(spec, MILLISECONDS_OF_DEBOUNCE);
  }

  close(uri: string): void {
    const spec = this.specs.get(uri);
    if (!spec) return;
    this.dropDebounce(spec);
    this.specs.delete(uri);
    this.supervisor.send({ type: "close", uri });
    spec.closed = true;
    spec.announce();
  }

  shutDown(): void {
    for (const uri of this.specs.keys()) this.close(uri);
    this.supervisor.stop();
    this.voidTickets();
  }

  setLimits(limits: Limits): void {
    if (isDeepStrictEqual(limits, this.limits)) return;
    this.limits = limits;
    for (const spec of this.specs.values()) this.renewInputs(spec);
  }

  private renewInputs(spec: OpenSpec): void {
    spec.inputs = this.lastRevision + 1;
    this.renew(spec);
  }

  /** Drops what is known about a spec, and has it worked out again. */
  renew(spec: OpenSpec, delay = 0, attempts = 0): void {
    this.dropDebounce(spec);
    spec.forget(++this.lastRevision);
    spec.attempts = attempts;
    if (delay === 0) this.order(spec);
    else {
      this.supervisor.send({ type: "abandon", uri: spec.document.uri });
      this.debounces.set(
        spec,
        setTimeout(() => this.order(spec), delay),
      );
    }
    spec.announce();
  }

  /** Ends the search with the best so far. */
  stop(spec: OpenSpec): void {
    if (this.debounces.has(spec)) this.order(spec);
    this.supervisor.send({ type: "stop", uri: spec.document.uri });
  }

  /** Of the best so far. Gives nothing if its revision was overtaken. */
  render({ document, revision }: OpenSpec, output: Output): Promise<Rendered | undefined> {
    const ticket = ++this.lastTicket;
    this.supervisor.send({ type: "render", uri: document.uri, revision, output, ticket });
    return new Promise((resolve) => this.tickets.set(ticket, resolve));
  }

  private dropDebounce(spec: OpenSpec): void {
    clearTimeout(this.debounces.get(spec));
    this.debounces.delete(spec);
  }

  private order(spec: OpenSpec): void {
    this.dropDebounce(spec);
    const { uri } = spec.document;
    const path = pathOf(uri);
    const directory = path === undefined ? this.root : dirname(path);
    const order = { uri, revision: spec.revision, text: spec.analysed.getText(), directory, limits: this.limits };
    this.supervisor.send({ type: "start", order });
  }

  private receive(message: FromWorker): void {
    if (message.type === "pong") return;
    if (message.type === "rendered") {
      this.tickets.get(message.ticket)?.(message.rendered);
      this.tickets.delete(message.ticket);
      return;
    }
    const spec = [...this.specs.values()].find(({ revision }) => revision === message.revision);
    if (!spec) return;
    if (message.type === "files-changed") this.renewInputs(spec);
    else if (message.type === "levels") spec.takeLevels(message.levels);
    else if (message.type === "columns") spec.columns = message.columns;
    else {
      spec.findings = { ...spec.findings, ...message.findings };
      spec.announce();
    }
  }

  private recover(cause: string, revision: number): void {
    this.log(`The solver is being restarted: ${cause}`);
    for (const spec of this.specs.values()) {
      if (spec.failure) continue;
      const attempts = spec.attempts + Number(revision === 0 || revision === spec.revision);
      if (attempts < MOST_ATTEMPTS) this.renew(spec, 0, attempts);
      else {
        this.dropDebounce(spec);
        spec.failure = cause;
        spec.announce();
      }
    }
    this.voidTickets();
  }

  private voidTickets(): void {
    for (const resolve of this.tickets.values()) resolve();
    this.tickets.clear();
  }
}
