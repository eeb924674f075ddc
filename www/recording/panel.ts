/** The lab's side of `<covary-spikes>`: which recording is open, and what it offers to export. */

import { html, nothing } from "lit";
import type { Setup } from "../generated/types.ts";
import { GLOSSARY } from "../glossary/vocabulary.ts";
import type { ExportEntry } from "../shared/download.ts";
import type { GivenFile } from "../shared/files.ts";
import { query } from "./analysis-client.ts";
import "./element.ts";
import type { SpikesElement } from "./element.ts";

/** What is dropped on open spikes is first examined for being their trials, unless it is more than this. */
const MAX_TABLES = 10;
const MAX_TABLE_BYTES = 20e6;

export class SpikesPanel {
  private files: GivenFile[] = [];
  private element: SpikesElement | undefined;

  constructor(
    private readonly changed: () => void,
    private readonly chooseFolder: () => void,
  ) {}

  /** Tables of trials or epochs join the spikes that are open, and anything else replaces them. */
  async open(given: GivenFile[]): Promise<void> {
    const files = given.map(({ file }) => file);
    const mayBeTables =
      this.files.length > 0 &&
      given.length <= MAX_TABLES &&
      given.every(({ file, depth }) => depth === 0 && file.size <= MAX_TABLE_BYTES);
    const areTables = mayBeTables && (await query("areTables", files).catch(() => false));
    if (areTables && this.element?.isConnected) this.element.addTables(files);
    else this.files = given;
  }

  close(): void {
    this.files = [];
  }

  exports(): ExportEntry[] {
    return this.element?.isConnected ? this.element.exports() : [];
  }

  /** The user's own spikes. */
  render(setup: Setup | undefined, dark: boolean): unknown {
    if (this.files.length === 0) return nothing;
    const close = () => {
      this.close();
      this.changed();
    };
    return html`<covary-spikes .files=${this.files} .setup=${setup} .dark=${dark} .vocabulary=${GLOSSARY}
      @statechange=${this.heard} @close=${close} @choose-folder=${this.chooseFolder}></covary-spikes>`;
  }

  /** The simulated recording of a lesson, which gives way to the user's own. */
  renderSimulated(setup: Setup, dark: boolean): unknown {
    if (!setup.lesson.recording || this.files.length > 0) return nothing;
    return html`<covary-spikes simulated .dark=${dark} .vocabulary=${GLOSSARY}
      @statechange=${this.heard}></covary-spikes>`;
  }

  private readonly heard = ({ target }: Event): void => {
    this.element = target as SpikesElement;
    this.changed();
  };
}
