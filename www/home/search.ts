/** Finds lessons by the starts of their words. */

import { TERMS } from "../glossary/terms.ts";
import type { LessonEntry } from "./catalogue.ts";

/** Lower case without accents, with a space before every word. */
function normalised(text: string): string {
  const letters = text.normalize("NFD").replace(/\p{M}/gu, "").toLowerCase();
  return ` ${letters.replace(/[^\p{L}\p{N}]+/gu, " ").trim()}`;
}

const SYNONYMS = TERMS.map(({ forms }) => forms.map(normalised));

/** A lesson's texts, each with the weight of a match in it. */
function fields({ id, question, source, words, model, chapter }: LessonEntry): [string, number][] {
  const { title, authors } = model.paper;
  return [
    [normalised(`${question} ${id}`), 4],
    [normalised(`${chapter.title} ${model.title} ${model.id} ${title} ${authors} ${source}`), 2],
    [normalised(words), 1],
  ];
}

/** The lessons that have every word of `query`, or another form of the term that it is. Best first. */
export function search(lessons: LessonEntry[], query: string): LessonEntry[] {
  const phrase = normalised(query);
  const singular = (word: string) => word.replace(/(?<=\p{L}{3})s$/u, "");
  const words = phrase.split(/(?= )/).map(singular);
  if (phrase === " ") return [];
  const forms = SYNONYMS.find((forms) => forms.includes(words.join("")) || forms.includes(phrase));
  const score = (lesson: LessonEntry) => {
    const texts = fields(lesson);
    const weight = (word: string) => texts.find(([text]) => text.includes(word))?.[1] ?? 0;
    const weights = words.map(weight);
    const own = weights.includes(0) ? 0 : weights.reduce((a, b) => a + b, weight(words.join("")));
    return Math.max(own, ...(forms ?? []).map(weight));
  };
  const scored = lessons.map((lesson) => ({ lesson, score: score(lesson) }));
  const found = scored.filter(({ score }) => score > 0).sort((a, b) => b.score - a.score);
  return found.map(({ lesson }) => lesson);
}
