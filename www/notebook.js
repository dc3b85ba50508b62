// The live figure in a notebook. The Python package holds this script and the app in one file, so it needs no network.

import { defineElement } from "./one-file.js";

/**
 * What Python says about a figure. A widget writes the first two back after each edit.
 * @typedef {object} Shown
 * @property {any} scenario a scenario or a constellation
 * @property {any} schedule
 * @property {boolean} is_own whether the schedule is to be shown as it is, and not made by the figure's algorithm
 * @property {Record<string, string>} attributes
 */

/**
 * The part of anywidget's model that is used.
 * @typedef {object} Model
 * @property {(name: string) => any} get
 * @property {(name: string, value: unknown) => void} set
 * @property {() => void} save_changes
 * @property {(content: unknown) => void} send
 * @property {(event: string, listener: (...values: any[]) => void) => void} on
 */

/** Each figure runs its own copy of this script, so what they share is kept on the window. */
const LOADING = Symbol.for("sstdma.loading");

/** @param {string} app the text of sstdma.html */
export function load(app) {
  if (!Reflect.has(window, LOADING))
    Reflect.set(window, LOADING, defineElement(new DOMParser().parseFromString(app, "text/html")));
}

/**
 * Puts a figure around the still picture, which shows until the app has loaded.
 * @param {Element} still
 * @param {Shown} shown
 */
export function show(still, { scenario, schedule, is_own, attributes }) {
  const view = document.createElement("sstdma-view");
  // JupyterLab would take the keys for its own shortcuts.
  for (const [name, value] of Object.entries({ ...attributes, "data-lm-suppress-shortcuts": "true" }))
    view.setAttribute(name, value);
  Object.assign(view, { scenario, schedule: is_own ? schedule : null });
  still.slot = "still";
  still.replaceWith(view);
  view.append(still);
  return view;
}

/** @param {{ model: Model, el: HTMLElement }} widget */
function render({ model, el }) {
  const still = el.appendChild(
    Object.assign(new Image(), { src: model.get("still"), alt: "The schedule’s timeline" }),
  );
  const [scenario, schedule, is_own, attributes] = [
    "scenario_fields",
    "schedule_fields",
    "is_own",
    "attributes",
  ].map((name) => model.get(name));
  const view = show(still, { scenario, schedule, is_own, attributes });

  let isWriting = false;
  const write = () => {
    isWriting = true;
    model.set("scenario_fields", view.constellation ?? view.scenario);
    model.set("schedule_fields", view.schedule);
    model.save_changes();
    isWriting = false;
  };
  view.addEventListener("change", write);
  // An edit that strands traffic, or that breaks a given schedule, makes no new schedule and so no event.
  const writeIfEdited = () => {
    const now = view.constellation ?? view.scenario;
    if (JSON.stringify(now) !== JSON.stringify(model.get("scenario_fields"))) write();
  };
  for (const type of ["click", "keyup"]) view.addEventListener(type, () => setTimeout(writeIfEdited), true);
  model.on("change:scenario_fields", () => isWriting || (view.scenario = model.get("scenario_fields")));

  // The app has megabytes, so it is no part of the widget's state, and is sent once for each page.
  model.on("msg:custom", (_, [app]) => load(new TextDecoder().decode(app)));
  if (!Reflect.has(window, LOADING)) model.send("app");
}

export default { render };
