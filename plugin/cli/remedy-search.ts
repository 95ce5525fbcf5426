import type { Finding } from "../../calc/finding.ts";
import { byBeam, type RemedyRequest } from "../../geometry/solve/solution.ts";
import { Solver } from "../../geometry/solve/solver.ts";
import type { Detailer } from "../detail/detailer.ts";
import { SecondThread } from "./second-thread.ts";
import type { Answer, Question } from "./worker.ts";

/** Fewer are found before another thread has warmed up. */
const LEAST_REMEDIES = 8;

/** A solver that hands each failure to a second thread as it comes, so that remedies are sought while it goes on. */
export class RemedySearch implements Pick<Solver, "solve"> {
  readonly #solver = new Solver();
  readonly #script: URL | undefined;
  readonly #requests: RemedyRequest[] = [];
  readonly #seen = new Set<RemedyRequest>();
  #thread?: SecondThread;
  #sent = 0;

  constructor(script: URL | undefined) {
    this.#script = script;
  }

  solve(...given: Parameters<Solver["solve"]>): ReturnType<Solver["solve"]> {
    const solutions = this.#solver.solve(...given);
    for (const { remedy } of solutions) if (remedy && !this.#seen.has(remedy.request)) this.#handOver(remedy.request);
    return solutions;
  }

  /** The remedies of the detailer's last run. The two threads work from the two ends of the list until they meet. */
  finish(detailer: Pick<Detailer, "remedyRequests">): Map<RemedyRequest, Finding | undefined> {
    const finders = detailer.remedyRequests();
    const found = new Map<RemedyRequest, Finding | undefined>();
    for (const request of [...finders.keys()].sort(byBeam)) {
      for (const [i, remedy] of this.#thread?.answers<Answer>() ?? []) found.set(this.#requests[i]!, remedy);
      if (!found.has(request)) found.set(request, finders.get(request)!());
    }
    this.stop();
    return found;
  }

  stop(): void {
    this.#thread?.stop();
  }

  #handOver(request: RemedyRequest): void {
    this.#seen.add(request);
    if (this.#requests.push(request) < LEAST_REMEDIES || !this.#script) return;
    this.#thread ??= new SecondThread(this.#script, "remedies");
    for (; this.#sent < this.#requests.length; this.#sent++) {
      this.#thread.send([this.#sent, this.#requests[this.#sent]!] satisfies Question);
    }
  }
}
