// The HTML that the Share dialog and the docs offer works when it is pasted into another page.
import { readFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { App } from "./support/app.js";
import { expect, test } from "./support/host.js";
import { serveSite } from "./support/server.js";

test("the Share dialog's snippets and the demo page work as they stand", async ({ host, page }) => {
  const site = await serveSite({ headers: { "access-control-allow-origin": "*" } });
  const [app, snippets] = [new App(page), []];
  await page.goto(site.url);
  await app.openCluster();
  await page.getByLabel("Name of zone 1").fill("</script><b>");
  await app.press("Enter");
  await expect(app.traffic).toContainText("</script><b>");
  await app.button("One more link, Atlantic → Pacific").click();
  await app.expectFrame(19);
  await app.chooseLanes("Links");
  await app.button("Share").click();
  for (const [form, start] of [
    ["Element", /^<script/],
    ["Iframe", /^<iframe/],
  ]) {
    await app.button(form).click();
    await expect(page.getByLabel("HTML")).toHaveValue(start);
    await expect(page.getByText("Copied")).toBeHidden();
    snippets.push(await page.getByLabel("HTML").inputValue());
  }
  await host(snippets.join(""), { policy: null, script: null });
  for (const figure of [app, new App(page.frameLocator("iframe"))]) {
    await page.mouse.wheel(0, 2000);
    await figure.expectFrame(19);
    await expect(figure.canvas).toHaveAccessibleName(/^Timeline of links/);
    await expect(figure.traffic).toContainText("</script><b>");
  }
  await page.goto(`${site.url}demo/`);
  await expect(app.verdict).toContainText([/^MDFS lists/, /^6 slots/]);
  await expect(app.canvas).toHaveCount(2);
  site.close();
});

test("the Element snippet keeps the step, the weight and What if's question", async ({ host, page }) => {
  const app = await host(`<sstdma-view lesson="weight"></sstdma-view>`, { policy: null });
  const embed = async () => {
    await app.button("Share").click();
    await app.button("Element").click();
    return (await page.getByRole("textbox", { name: "HTML" }).inputValue()).split(/(?=<sstdma-view)/)[1];
  };
  await app.button("Close the lesson").click();
  await app.button("Next switching").click();
  const stepped = await embed();
  await app.press("Escape");
  await app.tab("What if").click();
  await page.getByLabel("Algorithm").selectOption("Links first");
  expect(await embed()).toContain('algorithm="links-first" weight="1"');
  await app.press("Escape");
  await app.button("In pairs").click();
  await host(stepped + (await embed()));
  await expect(app.readout.first()).toHaveText(/^Switching 2 of/);
  await expect(app.button("In pairs")).toHaveAttribute("aria-pressed", "true");
});

test("Share warns that the Element snippet needs CORS, and without that it says so itself", async ({
  host,
  page,
}) => {
  const app = await host("<sstdma-view></sstdma-view>", { policy: null });
  await app.button("Share").click();
  await app.button("Element").click();
  await expect(page.getByRole("dialog")).toContainText("only if this one allows CORS");
  const snippet = await page.getByRole("textbox", { name: "HTML" }).inputValue();
  const fallback = page.getByText("This figure has not loaded");
  await host(snippet, { policy: null, script: null });
  await expect(fallback).toBeVisible();
  await host(snippet.split(/(?=<sstdma-view)/)[1]);
  await app.expectFrame(25);
  await expect(fallback).toBeHidden();
});

test("each element that the docs and the demo print works as pasted", async ({ host }) => {
  const text = ["README.md", "docs/embed/element.md", "www/demo/index.html"].map((file) =>
    readFileSync(file, "utf8"),
  );
  const snippets = text
    .join()
    .replaceAll("&lt;", "<")
    .match(/<sstdma-view\s+src="(_static\/)?sstdma\/[^]*?<\/sstdma-view>/g);
  expect(snippets.length).toBeGreaterThan(2);
  expect(
    text
      .slice(0, 2)
      .join()
      .match(/<sstdma-view\s+src="(?!(_static\/)?sstdma\/)/),
  ).toBeNull();
  for (const snippet of snippets) {
    const app = await host(snippet.replace(/"(_static\/)?sstdma\//, '"/docs/figures/'));
    await expect(app.canvas).toHaveAccessibleName(/over 25 slots/);
  }
});

test("a snippet's still picture shows until the figure is live", async ({ host, page }) => {
  const app = await host("<sstdma-view></sstdma-view>", { policy: null });
  await app.button("Share").click();
  await app.button("With picture").click();
  const [, element] = (await page.getByRole("textbox", { name: "HTML" }).inputValue()).split(
    /(?=<sstdma-view)/,
  );
  let release;
  const released = new Promise((resolve) => (release = resolve));
  await page.route("**/app_bg.wasm", (route) => released.then(() => route.continue()));
  await host(element);
  const still = page.locator("svg[slot=still]");
  await page.evaluate(() => customElements.whenDefined("sstdma-view").then(() => {}));
  await expect(still).toBeVisible();
  await expect(still).toContainText("London");
  release();
  await app.expectFrame(25);
  await expect(still).toBeHidden();
});

test("an iframe that may not run the scripts says why", async ({ host, page }) => {
  await host('<iframe sandbox="allow-scripts" src="/docs/figures/embed.html"></iframe>', {
    policy: null,
    script: null,
  });
  await expect(page.frameLocator("iframe").getByText("In a sandboxed iframe, it needs")).toHaveCSS(
    "opacity",
    "1",
  );
  await page.goto(pathToFileURL("dist/embed.html").href);
  await expect(page.getByText("address, it does not run at all")).toHaveCSS("opacity", "1");
});
