// The element in a page of someone else's: its sources, attributes, methods, events and errors.
import { readFileSync } from "node:fs";
import { App } from "./support/app.js";
import { CSP, expect, test } from "./support/host.js";
import { cluster } from "./support/large.js";
import { serveSite } from "./support/server.js";

const SRC = 'src="/docs/figures/examples/three-oceans.json"';
const TWO = {
  version: 1,
  satellites: ["Atlantic", "Pacific"],
  zones: [
    { name: "London", satellite: "Atlantic" },
    { name: "Tokyo", satellite: "Pacific" },
  ],
  capacity: [
    [1, 1],
    [1, 1],
  ],
  traffic: [
    [2, 3],
    [4, 0],
  ],
};

const offer = (page) => page.getByRole("button", { name: /^Optimizer: / });

test("two lines give a live figure under a strict policy, and the host's address and storage stay", async ({
  host,
  page,
}) => {
  const app = await host(
    `<sstdma-view ${SRC} panels="capacity timeline utilization" algorithm="mdfs" autoplay></sstdma-view>`,
  );
  await expect(app.button("Pause")).toBeVisible();
  await expect(page.getByRole("heading")).toHaveText([/^Links/, "Timeline", "Utilization"]);
  await app.button("One more link, Atlantic → Pacific").click();
  await expect.poll(app.heard).toEqual(["mdfs 25", "mdfs 19"]);
  expect(await page.evaluate(() => window.heard[1].detail.scenario.capacity[0])).toEqual([2, 1, 2]);
  await expect.poll(() => page.workers().length).toBe(1);
  expect(await page.evaluate(() => [location.hash, localStorage.length, sessionStorage.length])).toEqual([
    "",
    0,
    0,
  ]);

  const opened = page.context().waitForEvent("page");
  await page.getByRole("link", { name: "Open in the full app" }).click();
  await new App(await opened).expectFrame(19);
});

test("the scenario comes from a script, a lesson, the property or src, whichever was set last", async ({
  host,
}) => {
  const app = await host(
    `<sstdma-view panels="verdict"><script type="application/json">${JSON.stringify(TWO)}</script></sstdma-view>`,
  );
  await app.expectFrame(6);
  await app.view.evaluate((view, scenario) => (view.scenario = { ...scenario, guardSlots: 1 }), TWO);
  await app.expectFrame(9);
  await app.set("lesson", "guard-time");
  await app.expectFrame(53);
  await app.set("src", "/docs/figures/examples/three-oceans.json");
  await app.expectFrame(25);
  await app.set("lesson", "2");
  await app.expectFrame(16);
  expect(await app.view.evaluate((view) => [view.scenario.name, view.schedule.frame])).toEqual([
    "Too few transponders",
    16,
  ]);
});

test("attributes and methods take effect", async ({ host, page }) => {
  const app = await host(`<sstdma-view lesson="weight" panels="timeline verdict"></sstdma-view>`);
  await app.expectFrame(15);
  await app.set("weight", "0");
  await app.expectFrame(12);
  await app.set("algorithm", "optimize");
  await expect
    .poll(async () => (await app.heard()).slice(0, 3))
    .toEqual(["mdfs 15", "mdfs 12", "optimize 12"]);
  await app.set("algorithm", null);
  await app.set("lanes", "links");
  await expect(app.canvas).toHaveAccessibleName(/^Timeline of links: 6 switchings/);
  await app.view.evaluate((view) => view.seek(3));
  await expect(app.readout).toHaveText("Switching 3 of 6, slots 3–5");
  await app.view.evaluate((view) => view.play());
  await expect(app.button("Pause")).toBeVisible();
  await app.view.evaluate((view) => view.pause());
  await expect(app.button("Play")).toBeVisible();

  await app.set("panels", "what-if traffic");
  await expect(page.locator(".panel")).toHaveClass([/tools/, /traffic/]);
  await app.set("readonly", "");
  await expect(app.traffic).toHaveAttribute("aria-readonly", "true");
  await app.cell(app.traffic, 0, 1).click();
  await app.press("9", "Enter", "ArrowUp", "Delete");
  await expect(page.locator(".notice")).toContainText("read-only");
  expect(await app.view.evaluate((view) => view.scenario.traffic[0])).toEqual([0, 8, 4, 0]);
});

test("it follows the host's theme, width and custom properties, and no style or key leaks", async ({
  host,
  page,
}) => {
  const style =
    "* { letter-spacing: 5px; text-transform: uppercase; --ink: red } button, h2 { display: none } html { font-size: 62.5% }";
  const app = await host(
    `<style>${style}</style><div style="width: 360px"><sstdma-view ${SRC} panels="verdict capacity timeline"></sstdma-view></div><p class="panel">`,
  );
  await app.expectFrame(25);
  for (const [name, value] of [
    ["letter-spacing", "normal"],
    ["text-transform", "none"],
    ["color", "rgb(23, 30, 41)"],
  ]) {
    await expect(page.getByRole("heading", { name: "Timeline" })).toHaveCSS(name, value);
  }
  await expect(page.locator("p.panel")).toHaveCSS("display", "block");
  expect(await app.view.evaluate((view) => [view.offsetWidth, view.scrollWidth])).toEqual([360, 360]);

  const surface = (colour) => expect.poll(async () => (await app.pixels(colour)).count).toBeGreaterThan(1000);
  await page.evaluate(() => (document.body.style.color = "#ddd"));
  await surface("#171c25");
  await app.set("theme", "light");
  await surface("#ffffff");
  await app.set("style", "--sstdma-surface: ivory; --sstdma-accent: rgb(1, 2, 3)");
  await surface("#fffff0");
  await page.mouse.move(900, 0);
  await expect(app.button("Play")).toHaveCSS("background-color", "rgb(1, 2, 3)");

  await page.evaluate(() =>
    document.addEventListener("keydown", ({ key }) => (window.keys = (window.keys ?? "") + key)),
  );
  await app.press("ArrowRight");
  await expect(app.readout).toContainText("Switching 1 of");
  await app.button("Play").focus();
  await app.press("ArrowRight", "n");
  await expect(app.readout).toContainText("Switching 2 of");
  expect(await page.evaluate(() => window.keys)).toBe("ArrowRight");
});

test("ten share one wasm and one worker, and those off screen stand still", async ({ host, page }) => {
  const fetched = [];
  page.on("request", (request) => fetched.push(request.url()));
  await host(`<sstdma-view ${SRC} panels="verdict timeline" autoplay></sstdma-view>`.repeat(10));
  await expect(offer(page)).toHaveCount(10);
  expect(fetched.filter((url) => /_bg\.wasm/.test(url))).toHaveLength(1);
  const places = page.getByRole("slider", { name: "Position in the frame" });
  const last = await places.last().inputValue();
  await expect(page.locator(".readout").first()).toContainText("Switching 3 of");
  await expect(places.last()).toHaveValue(last);
  expect([page.workers().length, await page.evaluate(() => scrollY)]).toEqual([1, 0]);
  await places.last().scrollIntoViewIfNeeded();
  await expect(places.last()).not.toHaveValue(last);
});

test("removing it frees its listeners, frames and worker, and adding it back keeps the edits", async ({
  host,
  page,
}) => {
  const app = await host(`<sstdma-view ${SRC} autoplay></sstdma-view>`);
  await app.button("One more link, Atlantic → Pacific").click();
  await expect(offer(page)).toContainText("19 slots");
  const session = await page.context().newCDPSession(page);
  const listeners = async () => {
    const types = [];
    for (const expression of ["document", "window"]) {
      const { objectId } = (await session.send("Runtime.evaluate", { expression })).result;
      types.push(
        ...(await session.send("DOMDebugger.getEventListeners", { objectId })).listeners.map(
          ({ type }) => type,
        ),
      );
    }
    return types.filter((type) => /copy|cut|paste|keydown|transitionend/.test(type));
  };
  expect(await listeners()).toContain("paste");
  await app.view.evaluate((view) => (window.view = view).remove());
  await expect.poll(listeners).toEqual([]);
  await expect.poll(() => page.workers().length).toBe(0);
  const asked = await page.evaluate(async () => {
    const [frame, calls] = [window.requestAnimationFrame, []];
    window.requestAnimationFrame = (call) => calls.push(call) && frame(call);
    for (let count = 0; count < 5; count += 1) await new Promise(frame);
    return calls.length;
  });
  expect(asked).toBe(0);
  await page.evaluate(() => {
    for (let count = 0; count < 3; count += 1) document.body.append(window.view);
  });
  await app.expectFrame(19);
  await expect(offer(page)).toContainText("19 slots");
});

test("what the host has just set outlasts a move, and an unused source can be removed", async ({ host }) => {
  const app = await host(`<sstdma-view lesson="1" panels="verdict"></sstdma-view>`);
  await app.expectFrame(10);
  const traffic = await app.view.evaluate((view, scenario) => {
    view.scenario = scenario;
    const { traffic } = view.scenario;
    view.setAttribute("algorithm", "optimize");
    document.body.append(view);
    return traffic;
  }, TWO);
  expect(traffic).toEqual(TWO.traffic);
  await expect(app.verdict).toHaveText(/^6 slots .* 2 switchings/);
  await app.set("lesson", "1");
  await app.expectFrame(10);
  await app.view.evaluate((view) => {
    view.setAttribute("src", "/docs/figures/examples/three-oceans.json");
    document.body.append(view);
  });
  await app.expectFrame(25);
  await app.view.evaluate((view, scenario) => (view.scenario = scenario), TWO);
  await app.set("src", null);
  await app.set("lanes", "links");
  expect(await app.view.evaluate((view) => view.scenario.traffic)).toEqual(TWO.traffic);
});

test("it loads from another origin under the documented policy, with a worker", async ({ host, page }) => {
  const elsewhere = await serveSite({ headers: { "access-control-allow-origin": "*" } });
  const documented = readFileSync("docs/embed/element.md", "utf8").match(/^default-src .*worker-src.*$/m)[0];
  await host(`<sstdma-view src="${elsewhere.url}examples/three-oceans.json"></sstdma-view>`, {
    policy: documented.replaceAll("https://files.example", new URL(elsewhere.url).origin),
    script: `${elsewhere.url}sstdma.js`,
  });
  await expect(offer(page)).toHaveText(/25 slots, 5 switchings/);
  expect(page.workers()).toHaveLength(1);
  elsewhere.close();
});

test("where workers are blocked, the same results come in slices", async ({ host, page }) => {
  const app = await host(`<sstdma-view lesson="general-3"></sstdma-view>`, {
    policy: `${CSP}; worker-src 'none'`,
  });
  await expect(offer(page)).toHaveText(/138 slots, 25 switchings/);
  await expect(page.getByRole("button", { name: "Add 1 transponder on S2: 107 slots" })).toBeVisible();
  await app.tab("Paper").click();
  await page.getByLabel("Matrices a row").fill("10000");
  await app.press("Enter");
  await page.getByRole("region", { name: "Paper" }).getByRole("button", { name: "Stop" }).click();
  await expect(app.button("Continue")).toBeVisible();
  await page
    .locator("input[type=file]")
    .setInputFiles({ name: "a.csv", mimeType: "text/csv", buffer: Buffer.from("2 3\n4 0") });
  await expect(page.getByRole("dialog")).toContainText("2 zones, 9 slots in all");
  expect(page.workers()).toHaveLength(0);
});

test("a failed load, a bad scenario and a bad attribute each give a message and an event", async ({
  host,
  page,
}) => {
  const app = await host(`<sstdma-view src="missing.json" panels="verdict"></sstdma-view>`);
  await expect(app.alert).toContainText("missing.json could not be loaded (Error: the server answered 404)");
  await app.view.evaluate(
    (view, scenario) =>
      (view.scenario = {
        ...scenario,
        traffic: [
          [2, "<b>"],
          [4, 0],
        ],
      }),
    TWO,
  );
  await expect(app.alert).toContainText(/row 1, column 2: .*"<b>"/);
  await app.set("lesson", "one-link");
  await app.set("lanes", "sideways");
  await expect(app.alert).toContainText("Use one of these: uplinks, downlinks");
  await app.expectFrame(18);
  await app.set("lanes", null);
  await expect(app.alert).toBeHidden();
  expect((await app.heard()).filter((event) => !/^mdfs/.test(event))).toEqual([
    "not-loaded src",
    "bad-scenario scenario, traffic, row 1, column 2",
    "bad-attribute lanes",
  ]);

  await page.route("**/app_bg.wasm", (route) => route.abort());
  await page.reload();
  await expect(app.alert).toContainText("The visualizer could not be loaded");
});

test("calls made just after a new source is named apply to that, however large", async ({ host }) => {
  const app = await host(`<sstdma-view panels="verdict timeline"></sstdma-view>`);
  await app.expectFrame(25);
  await app.view.evaluate((view) => (view.setAttribute("lesson", "one-link"), view.seek(3)));
  const position = app.page.getByRole("slider", { name: "Position in the frame" });
  await expect(app.verdict).not.toHaveText(/^25 slots/);
  await expect(position).toHaveValue("3");
  await app.view.evaluate(
    (view, scenario) => (Object.assign(view, { scenario }).seek(100), view.play()),
    cluster(72, 4),
  );
  await expect(app.button("Pause")).toBeEnabled();
  await expect(position).toHaveValue(/^[\d]{3,}$/);
});

test("the element shows the matrices and the switch, and presents them", async ({ host, page }) => {
  const app = await host(
    `<p>Before</p><sstdma-view lesson="1" panels="verdict matrices switch" readonly></sstdma-view>`,
  );
  await expect(page.getByRole("heading")).toHaveText(["Matrices", "Switch"]);
  await app.button("Present").click();
  await expect(page.getByLabel("Second panel").getByRole("option")).toHaveText(["Nothing else", "Switch"]);
  await app.press("PageDown");
  await expect(page.getByRole("img", { name: /^Matrices/ })).toHaveAccessibleName(/Switching 2 holds/);
  await expect(page.getByRole("img", { name: /^Switch of/ })).toHaveAccessibleName(
    /Oslo’s uplink to Madrid’s downlink/,
  );
  expect(await page.getByRole("group", { name: "Presentation" }).boundingBox()).toEqual({
    x: 0,
    y: 0,
    ...page.viewportSize(),
  });
  await app.press("Escape");
  await expect(app.button("Present")).toBeFocused();
});
