/** The page's handle on a worker that holds one reading of some files. */

import type { RecordingChoices } from "../generated/types.ts";
import { explain } from "../shared/explain.ts";
import type {
  AnalysisInput,
  AnalysisOutput,
  AnalysisRequest,
  Answer,
  Progress,
  Queries,
  ReadingRequest,
} from "../workers/recording-messages.ts";
import { startThread, type Thread } from "../workers/thread.ts";

export interface AnalysisListener {
  progressed(progress: Progress): void;
  read(choices: RecordingChoices): void;
  answered(answer: Answer): void;
}

export class AnalysisClient {
  private thread: Thread | undefined;
  private waiting: AnalysisRequest | undefined;
  private busy = false;
  private stopped = false;

  constructor(
    reading: ReadingRequest,
    private readonly listener: AnalysisListener,
  ) {
    startThread("analysis", (why) => this.fail(`the worker stopped (${why}); open them again`))
      .then((thread) => {
        if (this.stopped) return thread.stop();
        this.thread = thread;
        thread.port.onmessage = ({ data }: MessageEvent<AnalysisOutput>) => this.receive(data);
        thread.port.postMessage(reading satisfies AnalysisInput);
        this.flush();
      })
      .catch((thrown) => this.fail(explain(thrown)));
  }

  /** Whether the host page forbids workers. */
  get sharesThread(): boolean {
    return this.thread?.parallel === false;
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

  private receive(output: AnalysisOutput): void {
    if (this.stopped) return;
    if ("stage" in output) this.listener.progressed(output);
    else if ("choices" in output) this.listener.read(output.choices);
    else {
      this.busy = false;
      if (this.waiting) this.flush();
      else this.listener.answered(output);
    }
  }

  private fail(message: string): void {
    const problem = { field: "files", message };
    if (!this.stopped) this.listener.answered({ refusal: { problem, remedy: null } });
  }
}

/** Asks a worker of its own, so that no analysis has to be waited for. */
export function query<K extends keyof Queries>(
  query: K,
  of: Queries[K][0],
): Promise<Queries[K][1]> {
  return new Promise((resolve, reject) => {
    startThread("analysis", (why) => reject(new Error(why))).then((thread) => {
      thread.port.onmessage = ({ data }: MessageEvent<Queries[K][1]>) => {
        thread.stop();
        resolve(data);
      };
      thread.port.postMessage({ query, of });
    }, reject);
  });
}
