import { test as base, expect } from "@playwright/test";
import { App } from "./app.js";
import { serveSite } from "./server.js";

export const CSP =
  "default-src 'self'; style-src 'self' 'unsafe-inline'; script-src 'self' 'wasm-unsafe-eval'";

/** `host(body)` opens a page of someone else's, in another folder, under a strict policy unless told otherwise. */
export const test = base.extend({
  host: async ({ page }, use) => {
    const [servers, faults] = [[], []];
    page.on("pageerror", (error) => faults.push(error.message));
    await page.addInitScript(() => {
      window.heard = [];
      for (const type of ["change", "error"]) {
        const hear = ({ target, detail }) =>
          target.localName === "sstdma-view" && window.heard.push({ type, detail });
        document.addEventListener(type, hear, true);
      }
    });
    await use(async (body, { policy = CSP, script = "/docs/figures/sstdma.js" } = {}) => {
      const loader = script ? `<script type="module" src="${script}"></script>` : "";
      const pages = new Map([["/guide/page", `<!doctype html><meta charset="utf-8">${loader}<body>${body}`]]);
      servers.push(await serveSite({ pages, headers: policy ? { "content-security-policy": policy } : {} }));
      await page.goto(new URL("/guide/page", servers.at(-1).url).href);
      const app = new App(page);
      app.view = page.locator("sstdma-view");
      app.set = (name, value) =>
        app.view.evaluate(
          (view, [name, value]) =>
            value === null ? view.removeAttribute(name) : view.setAttribute(name, value),
          [name, value],
        );
      app.heard = () =>
        page.evaluate(() =>
          window.heard.map(({ type, detail }) =>
            type === "error"
              ? `${detail.code} ${detail.place}`
              : `${detail.schedule?.algorithm} ${detail.schedule?.frame}`,
          ),
        );
      return app;
    });
    for (const server of servers) server.close();
    expect(faults).toEqual([]);
  },
});

export { expect };
