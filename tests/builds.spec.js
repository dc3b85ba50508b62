// A cache or an update of the site can mix the files of two builds.

import { App, expect, test } from "./support/app.js";
import { serveSite } from "./support/server.js";

const MIXED = "The visualizer’s files come from two different builds. Reload the page.";

const offer = (page) => page.getByRole("button", { name: /^Optimizer: / });

/** Serves another build's copy of some files: to the first request for each, as a cache would, or to every request. */
async function serveOtherBuild(page, files, { always = false } = {}) {
  for (const file of files) {
    let requests = 0;
    const other = async (route) => {
      if (requests++ > 0 && !always) return route.continue();
      const response = await route.fetch();
      const original = (await response.body()).toString("latin1");
      const changed = original
        .replace(/(build_\d+_)[0-9a-f]{16}/g, (_, stem) => stem + "0".repeat(16))
        .replace(/(revision = )\d+/i, (_, stem) => `${stem}0`);
      expect(changed === original).toBe(false);
      await route.fulfill({ response, body: Buffer.from(changed, "latin1") });
    };
    await page.route(`**/${file}*`, other);
  }
}

for (const files of [["app.js"], ["app_bg.wasm"], ["thread.js"], ["files.js"], ["sstdma.js"]]) {
  test(`the site recovers from a cached ${files.join(" and ")} of another build`, async ({ page, site }) => {
    await serveOtherBuild(page, files);
    await page.goto(site);
    await expect(offer(page)).toBeVisible();
    await expect(new App(page).alert).toHaveCount(0);
  });
}

for (const file of ["app_bg.wasm", "thread.js"]) {
  test(`a site whose own ${file} is of another build says so, and does not run`, async ({ page, site }) => {
    await serveOtherBuild(page, [file], { always: true });
    await page.goto(site);
    await expect(new App(page).alert).toContainText(MIXED);
    await expect(page.getByRole("grid")).toHaveCount(0);
  });
}

test("a bundle renews its own files when they are of two builds", async ({ page }) => {
  const pages = new Map([
    [
      "/guide",
      '<script type="module" src="/docs/figures/index-4f2a.js"></script><sstdma-view></sstdma-view>',
    ],
  ]);
  const [host, fetched] = [await serveSite({ pages }), []];
  await page.route("**/index-4f2a.js", (route) => route.fulfill({ path: "dist/sstdma.js" }));
  await serveOtherBuild(page, ["thread.js"], { always: true });
  page.on("request", (request) => request.resourceType() === "fetch" && fetched.push(request.url()));
  await page.goto(new URL("/guide", host.url).href);
  await expect(new App(page).alert).toContainText(MIXED);
  expect(fetched.filter((url) => !url.endsWith(".woff2")).sort()).toEqual(
    ["app.js", "app_bg.wasm", "index-4f2a.js", "jobs.js"].map((file) => host.url + file),
  );
  host.close();
});

test("an open page refuses a newer jobs.js, and keeps the work for a reload", async ({ page, site }) => {
  await serveOtherBuild(page, ["jobs.js"], { always: true });
  await page.goto(site);
  const app = new App(page);
  await expect(app.alert).toContainText(MIXED);
  await app.button("One more link, Atlantic → Pacific").click();
  await app.expectFrame(19);
  await expect(page.getByText("The optimizer could not run.")).toBeVisible();
  await page.unrouteAll({ behavior: "wait" });
  await page.reload();
  await app.expectFrame(19);
  await expect(offer(page)).toBeVisible();
});

test("core.js recovers from a cached wasm of another build, and refuses one that stays", async ({
  page,
  site,
}) => {
  await page.goto(`${site}favicon.svg`);
  const solve = () =>
    page.evaluate(async () => {
      const [core, scenario] = [
        await import("./core.js"),
        await (await fetch("examples/three-oceans.json")).json(),
      ];
      const { frame, code, message } = await core.solve(scenario).catch((error) => error);
      return { frame, code, message };
    });
  await serveOtherBuild(page, ["app_bg.wasm"], { always: true });
  const { code, message } = await solve();
  await page.unrouteAll({ behavior: "wait" });
  await serveOtherBuild(page, ["app_bg.wasm"]);
  const { frame } = await solve();
  expect([frame, code]).toEqual([25, "not-loaded"]);
  expect(message).toContain("two different builds");
});

test("the page and its tools work on a host that gives wasm the wrong type", async ({ page, site }) => {
  await page.route("**/*.wasm", async (route) =>
    route.fulfill({ response: await route.fetch(), contentType: "application/octet-stream" }),
  );
  await page.goto(site);
  await new App(page).tab("What if").click();
  await expect(page.getByText("the optimizer’s frame, now 25")).toBeVisible();
});
