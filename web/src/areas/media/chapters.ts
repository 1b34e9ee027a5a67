import type { Schema } from "@/api";
import { invalid } from "@/api/errors";
import { words } from "./words";

/** 750 as "12:30" */
export function formatOffset(seconds: number): string {
  const clock = new Date(seconds * 1000).toISOString().slice(11, 19);
  return clock.replace(/^00:/, "").replace(/^0(?=\d)/, "");
}

export const chaptersText = (chapters: Schema.MediaChapterInput[]) =>
  chapters.map(({ offsetSeconds, title }) => `${formatOffset(offsetSeconds)} ${title}`).join("\n");

export function parseChapters(text: string): Schema.MediaChapterInput[] {
  return text
    .split("\n")
    .filter((line) => line.trim())
    .map((line) => {
      const [, time, title] = /^\s*(\d+(?::[0-5]\d){1,2})\s+(.+)$/.exec(line) ?? [];
      if (!time || !title) throw invalid("chapters", words.badChapter);
      return { title, offsetSeconds: time.split(":").reduce((seconds, part) => seconds * 60 + Number(part), 0) };
    });
}
