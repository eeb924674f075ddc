/** `<covary-lesson-editor>`: a form for every part of a lesson. It fires `close` and `result`. */

import { html, LitElement, nothing, type PropertyValues } from "lit";
import { keyed } from "lit/directives/keyed.js";
import { renderUndo, type Undoable } from "../../controls/undo.ts";
import type { Figure, Setup, Spec } from "../../generated/types.ts";
import { define } from "../../shared/define.ts";
import { explain } from "../../shared/explain.ts";
import type { Values } from "../../shared/paths.ts";
import { same } from "../../shared/same.ts";
import { saveLesson } from "../save.ts";
import { renderChanges, renderSliders, renderStart, renderSteps } from "./controls.ts";
import type { Draft } from "./draft.ts";
import { figureChoices, renderFigures, renderReadouts } from "./figures.ts";
import { Form, slot } from "./form.ts";
import { Names } from "./names.ts";

const TEXT_HELP =
  "Markdown: *italic*, **bold**, - lists, [links](https://…). Maths: $\\tau_s$, or $$…$$ on its own line.";

/** The form shows a figure's words, which stay the same while its numbers arrive. */
const wordsOf = (figures: Figure[] = []) =>
  figures.map(({ id, title, caption, x, y }) => [
    id,
    title,
    caption,
    x.label,
    y.label,
    x.log,
    y.log,
  ]);

class LessonEditor extends LitElement {
  static override properties = {
    draft: { attribute: false },
    revision: { attribute: false },
    setup: { attribute: false },
    specs: { attribute: false },
    history: { attribute: false },
    figures: {
      attribute: false,
      hasChanged: (a: unknown, b: unknown) => !same(wordsOf(a as Figure[]), wordsOf(b as Figure[])),
    },
  };

  draft: Draft | undefined;
  revision = 0;
  setup: Setup | undefined;
  specs: Spec[] = [];
  figures: Figure[] = [];
  history: Undoable | undefined;
  private names: Names | undefined;
  private readonly unfolded = new WeakSet<object>();
  private toFocus: string | undefined = "h2";

  /** It takes the styles of the lab around it. */
  override createRenderRoot(): HTMLElement {
    return this;
  }

  override willUpdate(changed: PropertyValues): void {
    if (changed.has("setup") && this.setup) this.names = new Names(this.specs, this.setup.link);
  }

  override updated(): void {
    if (this.toFocus) this.querySelector<HTMLElement>(this.toFocus)?.focus();
    this.toFocus = undefined;
  }

  private readonly focusOn = (selector: string): void => {
    this.toFocus = selector;
    this.requestUpdate();
  };

  override render() {
    const { draft, setup, names, history } = this;
    if (!draft || !setup || !names || !history) return nothing;
    const form = new Form(draft, this.unfolded, this.focusOn);
    const at = (name: string) => slot(draft.fields, name);
    const section = (title: string, body: unknown) =>
      html`<div class="part"><h3 class="rubric">${title}</h3> ${body}</div>`;
    const body = html`<div class="part">
        ${form.text("Title", at("question"), { placeholder: "The question that the lesson answers" })}
        ${form.text("Text", at("text"), { rows: 6, help: TEXT_HELP })}
      </div>
      ${section("Start and sweep", renderStart(form, names))}
      ${section("Sliders", renderSliders(form, names))}
      ${section("Figures", renderFigures(form, names, this.figures))}
      ${section("Table of values", renderReadouts(form))}
      ${section("Steps", renderSteps(form, names, setup, figureChoices(draft, this.figures)))}
      ${section("Equations and source", [
        renderEquations(form),
        form.text("Source", at("source"), { help: "Optional: where a paper shows this." }),
      ])}`;
    const save = () => saveLesson(setup.lesson.question, draft.file);
    return html`<section aria-labelledby="editor-title">
      <div class="editor-head">
        <h2 id="editor-title" tabindex="-1">Your lesson</h2>
        ${renderUndo(history)}
        <button class="quiet jump" title="Scroll down to the result"
          @click=${() => this.dispatchEvent(new Event("result"))}>Result</button>
        <button @click=${save}>Save as .md</button>
        <button @click=${() => this.dispatchEvent(new Event("close"))}>Done</button>
        <div role="status">${this.renderFault(draft, form)}</div>
      </div>
      ${keyed(draft, body)} ${renderChanges(form, names, setup)}
    </section>`;
  }

  /** The field at fault may be out of sight, or be one that only a file can set. */
  private renderFault({ problem }: Draft, form: Form): unknown {
    if (!problem) return nothing;
    const way =
      form.fault("") === nothing
        ? html`<button class="quiet" @click=${() => this.focusOn("#edit-fault")}>Show the fault</button>`
        : explain({ field: problem.field, message: problem.message });
    return html`<p class="problem">Not applied yet. ${way}</p>`;
  }
}

function renderEquations(form: Form): unknown {
  const entry = (equation: Values, path: string) => ({
    name: `${equation.meaning ?? equation.tex ?? "An equation"}`,
    body: [
      form.text("Equation, in TeX", slot(equation, "tex", path)),
      form.text("What it says", slot(equation, "meaning", path)),
    ],
  });
  const add = () => form.append("equation", { tex: "y = x" });
  return html`${form.list("equation", entry)}
    <button id="add-equation" @click=${add}>Add equation</button>`;
}

define("covary-lesson-editor", LessonEditor);
