import { readFileSync, readdirSync } from "node:fs";

/** The built-in lessons, each under its number in addresses, or else its name. */
export const LESSONS = new Map(
  readdirSync("www/lessons")
    .map((file) => JSON.parse(readFileSync(`www/lessons/${file}`, "utf8")))
    .map((lesson) => [lesson.number ?? lesson.name, lesson]),
);
