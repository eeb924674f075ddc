/** `<covary-embed>`: the choice of what an embed shows, its preview, and its snippet. */

import { html, LitElement, nothing } from "lit";
import type { Figure, Setup } from "../generated/types.ts";
import { renderCopyable } from "../shared/copy.ts";
import { define } from "../shared/define.ts";
import { plain, rich } from "../shared/text.ts";
import { renderLengthWarning, renderLocalWarning } from "./dialogs.ts";

/** Room for a note that appears later in the run. */
const SPARE_HEIGHT = 60;

interface Choice {
  id: string;
  label: string;
}

type Part = "figures" | "sliders";

class Embed extends LitElement {
  static override properties = {
    setup: { attribute: false },
    figures: { attribute: false },
    labUrl: {},
    theme: {},
    height: { state: true },
  };

  setup: Setup | undefined;
  figures: Figure[] = [];
  labUrl = "";
  theme: string | null = null;
  private height = 0;
  private readonly omitted = new Set<string>();
  private readonly sizes = new ResizeObserver(([preview]) => {
    this.height = 10 * Math.ceil(((preview?.contentRect.height ?? 0) + SPARE_HEIGHT) / 10);
  });

  /** It takes the styles of the lab around it. */
  override createRenderRoot(): HTMLElement {
    return this;
  }

  override firstUpdated(): void {
    const preview = this.querySelector("covary-lab");
    if (preview) this.sizes.observe(preview);
  }

  override disconnectedCallback(): void {
    super.disconnectedCallback();
    this.sizes.disconnect();
  }

  private choices(part: Part): Choice[] {
    if (part === "figures") return this.figures.map(({ id, title }) => ({ id, label: title }));
    const controls = this.setup?.lesson.controls ?? [];
    return controls.map(({ path, spec, entry }) => {
      return { id: path, label: `${spec.label} ${spec.symbol}${entry && ` (${entry})`}` };
    });
  }

  /** The ids that are ticked, or null if all are. */
  private chosen(part: Part): string | null {
    const ids = this.choices(part).map(({ id }) => id);
    const kept = ids.filter((id) => !this.omitted.has(`${part} ${id}`));
    return kept.length === ids.length ? null : kept.join(",");
  }

  private address(link: string): string {
    const query = (["figures", "sliders"] as const).map((part) => {
      const chosen = this.chosen(part);
      return chosen === null ? "" : `&${part}=${encodeURIComponent(chosen).replaceAll("%2C", ",")}`;
    });
    return `${this.labUrl}?embed${query.join("")}${link}`;
  }

  private snippet({ unanswered_link: link, lesson }: Setup): string {
    const escaped = (text: string) =>
      text.replaceAll("&", "&amp;").replaceAll('"', "&quot;").replaceAll("<", "&lt;");
    const [source, title] = [this.address(link), plain(lesson.question)].map(escaped);
    const size = `width="100%" height="${this.height}"`;
    return `<iframe src="${source}" title="${title}" ${size} allow="fullscreen" style="border: 0"></iframe>`;
  }

  private renderChoices(part: Part, legend: string) {
    const box = ({ id, label }: Choice) => {
      const key = `${part} ${id}`;
      const toggle = () => {
        if (!this.omitted.delete(key)) this.omitted.add(key);
        this.requestUpdate();
      };
      return html`<label>
        <input type="checkbox" .checked=${!this.omitted.has(key)} @change=${toggle} />
        <span>${rich(label)}</span>
      </label>`;
    };
    const choices = this.choices(part);
    if (choices.length === 0) return nothing;
    return html`<fieldset><legend>${legend}</legend>${choices.map(box)}</fieldset>`;
  }

  override render() {
    if (!this.setup) return nothing;
    const { unanswered_link: link } = this.setup;
    return html`
      <div class="options">
        ${this.renderChoices("figures", "Figures")} ${this.renderChoices("sliders", "Sliders")}
        ${renderCopyable("Frame, to paste as HTML", this.snippet(this.setup), 4)}
        ${renderCopyable("Plain link, where frames are not allowed", this.address(link))}
${renderLengthWarning(this.setup, this.address(link))} ${renderLocalWarning(this.labUrl)}
      </div>
      <div class="preview" role="group" aria-label="Preview">
        <covary-lab workers="1" .experiment=${link} .labUrl=${this.labUrl} .theme=${this.theme}
          .figures=${this.chosen("figures")} .sliders=${this.chosen("sliders")}></covary-lab>
      </div>`;
  }
}

define("covary-embed", Embed);
