import { expect, test } from "./support/app.js";

test("elements that have been removed leave no node or listener behind", async ({ app, page }) => {
  await expect(page.getByRole("button", { name: /^Optimizer: / })).toBeVisible();
  const session = await page.context().newCDPSession(page);
  const cycle = async (mounts) => {
    await page.evaluate(async (mounts) => {
      for (let mount = 0; mount < mounts; mount += 1) {
        const view = document.body.appendChild(document.createElement("sstdma-view"));
        await new Promise((resolve) => view.addEventListener("change", resolve));
        await new Promise(requestAnimationFrame);
        view.remove();
      }
    }, mounts);
  };
  const held = async () => {
    await session.send("HeapProfiler.collectGarbage");
    const { nodes, jsEventListeners } = await session.send("Memory.getDOMCounters");
    return nodes + jsEventListeners;
  };
  await cycle(2);
  const before = await held();
  await cycle(20);
  await expect.poll(held).toBeLessThan(before + 20);
  await app.button("One more link, Atlantic → Pacific").click();
  await app.expectFrame(19);
});
