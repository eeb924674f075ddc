/** The first page: what Covary is, a network that runs, and three ways in. */

import { html, nothing, type TemplateResult } from "lit";
import { live } from "lit/directives/live.js";
import { styleMap } from "lit/directives/style-map.js";
import type { Chapter, ModelEntry, Setup } from "../generated/types.ts";
import { glossed, parameterTerm } from "../glossary/index.ts";
import { icon } from "../shared/icons.ts";
import { specAt, type Values } from "../shared/paths.ts";
import { rich } from "../shared/text.ts";
import type { Catalogue } from "./catalogue.ts";
import { type Open, renderLessonLink } from "./link.ts";
import { SLOWDOWN } from "./raster.ts";
import welcome from "./welcome.json" with { type: "json" };

export const WELCOME = JSON.stringify(welcome.experiment);

const BEGINNERS = "You need to know only what a spike is.";

/** The run of `WELCOME`. */
export interface WelcomeRun {
  readonly setup: Setup | undefined;
  readonly drafts: Values;
  readonly paused: boolean;
  change(set: Values): void;
  pause(paused: boolean): void;
}

export interface HomeOptions {
  catalogue: Catalogue;
  run: WelcomeRun;
  narrow: boolean;
  dark: boolean;
  reducedMotion: boolean;
  open: Open;
  showLessons(): void;
  showModels(): void;
  openFiles(): void;
  writeLesson(): void;
}

export function renderHome(options: HomeOptions): TemplateResult {
  return html`<div class="home">
    <div class="greeting">
      <h1>Why do neurons fire together?</h1>
      <p>Covary is a laboratory for correlations in neural activity: published models run live in
        your browser, beside their theory, and you can change anything in them.</p>
      ${options.narrow ? html`<div class="at-once">${renderStart(options)} <span class="muted">${BEGINNERS}</span></div>` : nothing}
    </div>
    ${renderNetwork(options)} ${options.catalogue.lessons.length > 0 ? renderWays(options) : nothing}
  </div>`;
}

function renderNetwork(options: HomeOptions): TemplateResult {
  const { run, dark, reducedMotion } = options;
  const play = run.paused ? "Resume" : "Pause";
  const pause = html`<button aria-label=${play} title=${play} @click=${() => run.pause(!run.paused)}>
    ${icon(run.paused ? "play" : "pause")}</button>`;
  const pace = reducedMotion ? "" : ` and slowed ${SLOWDOWN} times`;
  return html`<div class="network">
    <covary-raster .setup=${run.setup} .figure=${welcome.figure} .dark=${dark}
      .moving=${!run.paused && !reducedMotion}></covary-raster>
    <div class="key-line">
      ${reducedMotion ? nothing : pause}
      <p>${welcome.subject}, simulated as you watch${pace}. Each dot is a spike, and each row one of
        its <span class="warm">${glossed("excitatory")}</span> or
        <span class="cool">${glossed("inhibitory")}</span> neurons.</p>
    </div>
    <div class="knob">${renderSlider(options)}</div>
  </div>`;
}

function renderSlider({ catalogue, run }: HomeOptions): unknown {
  const { path, min, max, step } = welcome.slider;
  const model = catalogue.models.find(({ id }) => id === welcome.experiment.model);
  const spec = specAt(model?.parameters ?? [], path);
  if (!spec || !run.setup) return nothing;
  const value = Number(run.drafts[path] ?? run.setup.experiment.parameters[path]);
  const moved = (event: Event) =>
    run.change({ [path]: Number((event.target as HTMLInputElement).value) });
  return html`
    <p class="row"><span>${parameterTerm(spec, path, rich(spec.label))}</span> <b>${value} ${spec.unit}</b></p>
    <input type="range" min=${min} max=${max} step=${step} .value=${live(String(value))}
      style=${styleMap({ "--filled": (value - min) / (max - min) })} aria-label=${spec.label}
      aria-valuetext="${value} ${spec.unit}" aria-describedby="invitation" @input=${moved} />
    <p id="invitation" class="invitation">${welcome.invitation}</p>`;
}

/** On a phone it stands above the network, to be on the first screen. */
function renderStart({ catalogue, open }: HomeOptions): unknown {
  const id = catalogue.lessons[0]?.id;
  return id ? renderLessonLink(id, html`Start here ${icon("next")}`, open, "start") : nothing;
}

function renderWays(options: HomeOptions): TemplateResult {
  const { catalogue, open } = options;
  const others = catalogue.chapters.slice(1);
  const chapter = ({ title, path }: Chapter) =>
    html`<li>${renderLessonLink(path[0] ?? "", title, open)}</li>`;
  const primer = html`<section>
    <h2>New to correlations?</h2>
    <p>A few short lessons take you from single spikes to the tools that the papers use. ${BEGINNERS}</p>
    ${renderStart(options)}
  </section>`;
  const own = (label: string, words: string, act: () => void) =>
    html`<li><button @click=${act}>${label}</button> <span class="muted">${words}</span></li>`;
  return html`<div class="ways">
    ${options.narrow ? nothing : primer}
    <section>
      <h2>The lessons</h2>
      <p>Each asks one question, and answers it with a figure that you steer.</p>
      <button class="browse" aria-haspopup="dialog" @click=${options.showLessons}>
        Browse all ${catalogue.lessons.length} lessons
      </button>
      <ul class="topics">${others.map(chapter)}</ul>
    </section>
    <section>
      <h2>Your own work</h2>
      <ul class="own">
        ${own("Analyse your spikes", "or load a lesson. Your files never leave this browser.", options.openFiles)}
        ${own("Write a lesson", "with your own words and sliders, and share it as a link.", options.writeLesson)}
        ${own("Use the workbench", "to put a question of your own to a bare model.", options.showModels)}
      </ul>
    </section>
  </div>`;
}

/** The way into the workbench. */
export function renderModels({ models }: Catalogue, open: Open): TemplateResult {
  const entry = ({ id, title, paper }: ModelEntry) => {
    const choose = (event: Event) => {
      (event.currentTarget as Element).closest("dialog")?.close();
      open(JSON.stringify({ model: id }));
    };
    return html`<li><button class="quiet" @click=${choose}>
      <span>${title}</span> <small class="muted">${paper.authors}</small>
    </button></li>`;
  };
  return html`
    <p>Start from a model with no lesson. Change or sweep any parameter, and share what you find as a link.</p>
    <ul class="bare-models">${models.map(entry)}</ul>`;
}
