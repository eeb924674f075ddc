/** The models and the built-in lessons, and the order in which a reader meets them. */

import { chapters, modelEntry } from "../../build/wasm/covary.js";
import type { Chapter, ModelEntry, ScenarioEntry } from "../generated/types.ts";
import { nextTask } from "../shared/tasks.ts";

export interface LessonEntry extends ScenarioEntry {
  model: ModelEntry;
  chapter: Chapter;
}

let loading: Promise<Catalogue> | undefined;

/** Once for all the elements of a page, and a model a task. The wasm must be loaded. */
export function loadCatalogue(): Promise<Catalogue> {
  loading ??= (async () => {
    const models: ModelEntry[] = [];
    for (;;) {
      await nextTask();
      const model: ModelEntry | null = modelEntry(models.length);
      if (!model) return new Catalogue(models, chapters());
      models.push(model);
    }
  })();
  return loading;
}

export class Catalogue {
  /** In the order of the gallery. */
  readonly lessons: LessonEntry[];

  constructor(
    readonly models: ModelEntry[] = [],
    readonly chapters: Chapter[] = [],
  ) {
    const all = models.flatMap((model) => model.scenarios.map((lesson) => ({ ...lesson, model })));
    const entry = (id: string, chapter: Chapter) =>
      all.filter((lesson) => lesson.id === id).map((lesson) => ({ ...lesson, chapter }));
    this.lessons = chapters.flatMap((chapter) =>
      [...chapter.path, ...chapter.variants].flatMap((id) => entry(id, chapter)),
    );
  }

  /** The id of the lesson that an embed shows if it is given none. */
  get fallback(): string | undefined {
    return this.models[0]?.scenarios[0]?.id;
  }

  find(id: string | null | undefined): LessonEntry | undefined {
    return this.lessons.find((lesson) => lesson.id === id);
  }

  /** Along a path or along its variants, and from the end of either to the next chapter. */
  next(id: string | null): LessonEntry | undefined {
    const lesson = this.find(id);
    if (!lesson) return undefined;
    const { path, variants } = lesson.chapter;
    const list = path.includes(lesson.id) ? path : variants;
    const following = this.chapters[this.chapters.indexOf(lesson.chapter) + 1];
    return this.find(list[list.indexOf(lesson.id) + 1] ?? following?.path[0]);
  }
}
