/** The page's handle on a worker that holds one reading of some files. */

import type { ReadingOptions } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import type { FromAnalyst, Question, ToAnalyst } from "../workers/recording-messages.ts";
import { startThread, type Thread } from "../workers/thread.ts";

export class Analyst {
  private thread: Thread | undefined;
  private waiting: Question | undefined;
  private busy = false;
  private stopped = false;

  constructor(
    files: File[],
    options: ReadingOptions,
    private readonly tell: (answer: FromAnalyst) => void,
  ) {
    startThread("analyst", (why) => this.fail(why))
      .then((thread) => {
        if (this.stopped) return thread.stop();
        this.thread = thread;
        thread.port.onmessage = ({ data }: MessageEvent<FromAnalyst>) => this.receive(data);
        thread.port.postMessage({ files, options } satisfies ToAnalyst);
        this.pass();
      })
      .catch((thrown) => this.fail(explain(thrown)));
  }

  /** Of the questions that come while the worker is busy, only the last is answered. */
  ask(question: Question): void {
    this.waiting = question;
    this.pass();
  }

  stop(): void {
    this.stopped = true;
    this.thread?.stop();
  }

  private pass(): void {
    if (!this.thread || this.busy || !this.waiting) return;
    this.thread.port.postMessage(this.waiting satisfies ToAnalyst);
    [this.busy, this.waiting] = [true, undefined];
  }

  private receive(answer: FromAnalyst): void {
    this.busy = false;
    if (this.waiting) this.pass();
    else this.tell(answer);
  }

  private fail(why: string): void {
    const problem = { field: "files", message: `the worker stopped (${why}); open them again` };
    if (!this.stopped) this.tell({ refusal: { problem, remedy: null } });
  }
}
