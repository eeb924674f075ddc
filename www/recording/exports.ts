/** What an experiment can be saved as for NEST's users: a script, and its spikes. */

import { html, nothing } from "lit";
import { nestScript } from "../../build/wasm/covary.js";
import type { Setup } from "../generated/types.ts";
import { download, type ExportEntry } from "../shared/download.ts";
import type { FromWriter } from "../workers/recording-messages.ts";
import { startThread } from "../workers/thread.ts";

export class SpikeExports {
  /** The run that is being repeated for its spikes. */
  private saving: { progress: number; cancel(): void } | undefined;

  constructor(private readonly changed: () => void) {}

  entries({ link, experiment }: Setup, name: string): ExportEntry[] {
    const point = experiment.sweep.length > 0 ? ", at the sweep's first point" : "";
    return [
      {
        label: "NEST script",
        hint: `Python: one trial in PyNEST${point}`,
        save: () => download(`${name}.py`, nestScript(link), "text/x-python"),
      },
      {
        label: "Spikes",
        hint: `NEST's format: the first trial, run again${point}`,
        save: async () => {
          const file = await this.write(link);
          if (file) download(`${name}.dat`, file, "text/plain");
        },
      },
    ];
  }

  render(): unknown {
    if (!this.saving) return nothing;
    return html`<div class="toast saving">
      <label>Recording the spikes <progress value=${this.saving.progress}></progress></label>
      <button @click=${this.saving.cancel}>Cancel</button>
    </div>`;
  }

  /** No file comes of a run that is cancelled. */
  private async write(link: string): Promise<Blob | undefined> {
    let fail = (_: string) => {};
    const thread = await startThread("spikeWriter", (why) => fail(why));
    this.saving?.cancel();
    const saving = { progress: 0, cancel: () => {} };
    const file = new Promise<Blob | undefined>((resolve, reject) => {
      fail = (why) => reject(new Error(why));
      saving.cancel = () => resolve(undefined);
      thread.port.onmessage = ({ data }: MessageEvent<FromWriter>) => {
        if ("file" in data) resolve(data.file);
        else if ("failure" in data) fail(data.failure);
        else saving.progress = data.progress;
        this.changed();
      };
    });
    this.saving = saving;
    this.changed();
    thread.port.postMessage(link);
    return file.finally(() => {
      thread.stop();
      if (this.saving === saving) this.saving = undefined;
      this.changed();
    });
  }
}
