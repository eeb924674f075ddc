/** `<covary-gallery>`: every built-in lesson with its picture, by chapter or as a search finds it. */

import { html, LitElement, nothing } from "lit";
import type { Chapter } from "../generated/types.ts";
import { define } from "../shared/define.ts";
import { icon } from "../shared/icons.ts";
import { loadFurther } from "../shared/script.ts";
import { rich } from "../shared/text.ts";
import { Catalogue, type LessonEntry } from "./catalogue.ts";
import { type Open, renderLessonLink } from "./link.ts";
import { search } from "./search.ts";

/** It holds a data URL for each lesson's id, or for `ID.map` if it shows a map in colour. */
const PICTURES = "covary-pictures.js";
const MAX_QUERY = 100;
const STEPS: Record<string, number> = { ArrowDown: 1, ArrowRight: 1, ArrowUp: -1, ArrowLeft: -1 };

class Gallery extends LitElement {
  static override properties = {
    catalogue: { attribute: false },
    current: { attribute: false },
    query: { state: true },
    pictures: { state: true },
  };

  catalogue = new Catalogue();
  /** The id of the lesson that is open. */
  current: string | null | undefined;
  open: Open = () => {};
  private query = "";
  private pictures: Record<string, string> | "loading" | "missing" = "loading";

  /** It takes the styles of the lab around it. */
  override createRenderRoot(): HTMLElement {
    return this;
  }

  override async firstUpdated(): Promise<void> {
    // The dialog opens in a moment, and takes the focus as it does.
    requestAnimationFrame(() => {
      // On a phone, the keyboard would cover the lessons.
      if (matchMedia("(pointer: fine)").matches) this.querySelector("input")?.focus();
      if (!this.query)
        this.querySelector('[aria-current="true"]')?.scrollIntoView({ block: "center" });
    });
    this.pictures = (await loadFurther<Record<string, string>>(PICTURES)) ?? "missing";
  }

  private typed(event: Event): void {
    this.query = (event.target as HTMLInputElement).value;
    this.closest("dialog")?.scrollTo(0, 0);
  }

  /** The arrows lead from the field through the lessons, and Enter opens the best match. */
  private navigate(event: KeyboardEvent): void {
    const all = this.querySelectorAll<HTMLElement>("input, summary, .card");
    const stops = [...all].filter((stop) => !stop.matches("details:not([open]) .card"));
    const at = stops.indexOf(event.target as HTMLElement);
    // In the field, left and right belong to the text.
    const step = at === 0 && /Left|Right/.test(event.key) ? undefined : STEPS[event.key];
    if (step) stops[at + step]?.focus();
    else if (event.key === "Enter" && at === 0 && this.query.trim()) stops[1]?.click();
    else return;
    event.preventDefault();
  }

  private renderCard(lesson: LessonEntry, note: string): unknown {
    const { id, question } = lesson;
    const pictures = typeof this.pictures === "string" ? {} : this.pictures;
    const source = pictures[id] ?? pictures[`${id}.map`];
    const image = html`<img class=${id in pictures ? "inked" : nothing} src=${source} alt="" />`;
    const picture = html`<span class="picture">${source ? image : nothing}</span>`;
    const content = html`${this.pictures === "missing" ? nothing : picture}
      <span>${rich(question)}</span> <small class="muted">${note}</small>`;
    return html`<li aria-current=${id === this.current}>
      ${renderLessonLink(id, content, this.open, "card")}
    </li>`;
  }

  private renderChapter(chapter: Chapter): unknown {
    const { title, summary, path, variants } = chapter;
    const lessons = (ids: string[]) => ids.flatMap((id) => this.catalogue.find(id) ?? []);
    // The chapters with variants are those of a paper. The others mix their sources.
    const paper = variants.length > 0 ? lessons(path)[0]?.model.paper : undefined;
    const step = (lesson: LessonEntry, index: number) => {
      const notes = [path.length > 1 && `${index + 1} of ${path.length}`, paper && lesson.source];
      return this.renderCard(lesson, notes.filter(Boolean).join(" · "));
    };
    const more = html`<details ?open=${variants.includes(this.current ?? "")}>
      <summary>${variants.length} more for the specialist ${icon("down")}</summary>
      <ul class="cards">${lessons(variants).map((lesson) => this.renderCard(lesson, lesson.source))}</ul>
    </details>`;
    return html`<section class="chapter">
      <div class="about">
        <h3>${title}</h3>
        <p>${summary}</p>
        ${paper ? html`<p class="byline">${paper.authors}, <cite>${paper.title}</cite></p>` : nothing}
      </div>
      <div class="lessons">
        <ol class="cards">${lessons(path).map(step)}</ol>
        ${variants.length > 0 ? more : nothing}
      </div>
    </section>`;
  }

  override render() {
    const query = this.query.trim();
    const found = query ? search(this.catalogue.lessons, query) : undefined;
    const count = found?.length === 1 ? "1 lesson matches." : `${found?.length} lessons match.`;
    const status =
      found?.length === 0 ? `No lesson matches “${query}”. Try fewer words, or others.` : count;
    const card = (lesson: LessonEntry) => this.renderCard(lesson, lesson.chapter.title);
    const results = found?.length ? html`<ul class="cards found">${found.map(card)}</ul>` : nothing;
    const pictures =
      this.pictures === "missing"
        ? `There are no pictures, because ${PICTURES} is missing beside covary-lab.js on this site.`
        : "The pictures are stills from earlier runs. Open a lesson, and it runs live.";
    return html`<div @keydown=${this.navigate}>
      <div class="search" role="search">
        <input type="search" aria-label="Search lessons" maxlength=${MAX_QUERY} autocomplete="off"
          placeholder="Search by topic, term or author" @input=${this.typed} />
        <p role="status">${found ? status : nothing}</p>
        ${found ? nothing : html`<p class="muted">${pictures}</p>`}
      </div>
      ${found ? results : this.catalogue.chapters.map((chapter) => this.renderChapter(chapter))}
    </div>`;
  }
}

define("covary-gallery", Gallery);
