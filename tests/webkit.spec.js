// The main flow in WebKitGTK, which has Safari's engine. scripts/test-webkit runs it.

import { writeFile } from "node:fs/promises";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { test, expect } from "@playwright/test";
import { PACIFIC, pixelsOf } from "./support/app.js";
import { cluster, linkTo } from "./support/large.js";
import { serveSite } from "./support/server.js";
import { launchWebKit } from "./support/webkit.js";

const ENTER = "\uE007";

/** Notes the page's errors, and the files that it offers, since WebDriver tells of neither. It runs in the page. */
function watch() {
  Object.assign(window, { faults: [], files: [] });
  addEventListener("error", ({ message }) => window.faults.push(message));
  addEventListener("unhandledrejection", ({ reason }) => window.faults.push(`${reason}`));
  HTMLAnchorElement.prototype.click = function () {
    window.files.push(fetch(this.href).then((response) => response.text()));
  };
}

test("in WebKit, the page edits, plays, optimizes, plans, opens a file, shares and exports, and the one file opens a file", async () => {
  test.slow();
  const [site, { send, close }] = [await serveSite(), await launchWebKit()];
  const run = (script, ...args) => send("execute/sync", { script: `return (${script})(...arguments)`, args });
  const find = async (selector, text = "") => {
    const among = (selector, text) =>
      [...(document.querySelector("sstdma-view").shadowRoot?.querySelectorAll(selector) ?? [])].find((node) =>
        node.textContent.includes(text),
      );
    await expect.poll(() => run(among, selector, text), `${selector} ${text}`).toBeTruthy();
    return run(among, selector, text);
  };
  const tell = async (node, command, body) =>
    send(`element/${Object.values(await node)[0]}/${command}`, body);
  const click = (selector, text) => tell(find(selector, text), "click", {});
  const read = async (selector, name = "textContent") =>
    run((node, name) => node[name], await find(selector), name);
  const style = async (selector, name) =>
    run((node, name) => getComputedStyle(node)[name], await find(selector), name);
  const sees = (selector, pattern) => expect.poll(() => read(selector)).toMatch(pattern);
  const type = (text) => {
    const actions = [...text].flatMap((value) => ["keyDown", "keyUp"].map((type) => ({ type, value })));
    return send("actions", { actions: [{ type: "key", id: "keyboard", actions }] });
  };
  const screenshot = async (name) =>
    writeFile(test.info().outputPath(`${name}.png`), await send("screenshot"), "base64");
  const expectNoFaults = async () => expect(await run(() => window.faults)).toEqual([]);

  try {
    await send("window/rect", { width: 1440, height: 1000 });
    await send("url", { url: site.url });
    await run(watch);
    await sees("[role=status]", /^25 slots/);
    // A canvas has no size until its first picture, and cannot be read.
    const painted = async () => (await run(pixelsOf, await find(".stage canvas"), PACIFIC)).count;
    await expect(async () => expect(await painted()).toBeGreaterThan(1000)).toPass();
    expect(await style(".sheet", "webkitUserSelect")).toBe("none");
    for (const underlined of [".term", ".choice [aria-pressed=true]"])
      expect(await style(underlined, "textDecorationLine")).toBe("underline");
    await click("[aria-label='One more link, Atlantic → Pacific']");
    await sees("[role=status]", /^19 slots/);
    await click(".traffic [data-row]");
    await type(`30${ENTER}`);
    await sees("[role=status]", /Limited by London’s/);
    await sees(".traffic [data-row]", /^30$/);
    await screenshot("schedule");
    await click("[aria-label=Undo]");
    await sees("[role=status]", /^19 slots/);
    await click("[aria-label=Play]");
    await sees(".readout", /Switching [2-9] of 9/);
    // With no graphics card, the playhead takes the time that the worker needs.
    await click("[aria-label=Pause]");
    await sees(".offer", /^Optimizer: 19 slots/);
    await click(".offer");
    await sees(".offer", /^MDFS/);
    await click(".tab", "What if");
    await sees(".changes h3", /the optimizer’s frame, now 19/);

    await click("button[aria-label=Share]");
    const link = await read("[aria-label=Link]", "value");
    await screenshot("share");
    await click("button[aria-label=Export]");
    await click(".item", "Schedule (JSON)");
    expect(JSON.parse(await run(() => window.files[0])).frame).toBe(19);
    await click("button[aria-label=Export]");
    await click(".item", "Timeline (PNG)");
    await expect.poll(() => run(async () => (await window.files[1])?.slice(1, 4))).toBe("PNG");
    await expectNoFaults();

    await send("refresh", {});
    await run(watch);
    await sees("[role=status]", /^19 slots/);
    await tell(find("input[type=file]"), "value", { text: resolve("crates/core/tests/inputs/labelled.csv") });
    await find(".preview .primary:not([aria-disabled])");
    await screenshot("preview");
    await click(".preview .primary");
    await sees(".scenario-name", /^labelled$/);

    await run((link) => void (location.href = link), link);
    await sees(".scenario-name", /^Three oceans$/);
    await sees(".offer", /^MDFS: 19 slots/);
    await run((hash) => void (location.hash = hash), linkTo(cluster(120, 12)));
    await sees("[role=status]", /^1,\d{3} slots/);
    await screenshot("large");
    await expectNoFaults();

    await send("url", { url: pathToFileURL("dist/sstdma.html").href });
    await sees("[role=status]", /^25 slots/);
    await tell(find("input[type=file]"), "value", { text: resolve("crates/core/tests/inputs/labelled.csv") });
    await click(".preview .primary:not([aria-disabled])");
    await sees(".scenario-name", /^labelled$/);
  } finally {
    site.close();
    await close();
  }
});
