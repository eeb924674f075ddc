/** The page's handle on a worker that holds one reading of some files. */

import type { ReadingOptions } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import type { GivenFile } from "../shared/files.ts";
import type {
  AnalysisInput,
  AnalysisOutput,
  AnalysisRequest,
} from "../workers/recording-messages.ts";
import { startThread, type Thread } from "../workers/thread.ts";

export class AnalysisClient {
  private thread: Thread | undefined;
  private waiting: AnalysisRequest | undefined;
  private busy = false;
  private stopped = false;

  constructor(
    files: GivenFile[],
    options: ReadingOptions,
    private readonly onAnswer: (answer: AnalysisOutput) => void,
  ) {
    startThread("analysis", (why) => this.fail(`the worker stopped (${why}); open them again`))
      .then((thread) => {
        if (this.stopped) return thread.stop();
        this.thread = thread;
        thread.port.onmessage = ({ data }: MessageEvent<AnalysisOutput>) => this.receive(data);
        thread.port.postMessage({ files, options } satisfies AnalysisInput);
        this.flush();
      })
      .catch((thrown) => this.fail(explain(thrown)));
  }

  /** Of the requests that come while the worker is busy, only the last is answered. */
  send(request: AnalysisRequest): void {
    this.waiting = request;
    this.flush();
  }

  stop(): void {
    this.stopped = true;
    this.thread?.stop();
  }

  private flush(): void {
    if (!this.thread || this.busy || !this.waiting) return;
    this.thread.port.postMessage(this.waiting satisfies AnalysisInput);
    [this.busy, this.waiting] = [true, undefined];
  }

  private receive(answer: AnalysisOutput): void {
    this.busy = false;
    if (this.waiting) this.flush();
    else this.onAnswer(answer);
  }

  private fail(message: string): void {
    const problem = { field: "files", message };
    if (!this.stopped) this.onAnswer({ refusal: { problem, remedy: null } });
  }
}
