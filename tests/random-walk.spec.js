import { expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { dice } from "./support/large.js";

const shown = (page) =>
  page.locator("sstdma-view").evaluate(({ scenario, schedule }) => ({ scenario, schedule }));

for (const seed of [1, 2]) {
  test(`a random walk shows only what belongs to the scenario, and undoes to the start (seed ${seed})`, async ({
    app,
    page,
  }) => {
    test.slow();
    const [roll, start] = [dice(seed), await shown(page)];
    await app.openCluster();
    const any = async (locator) => locator.nth(roll(await locator.count()));
    const click = async (name) => (await any(page.getByRole("button", { name }))).dispatchEvent("click");
    const type = async () => {
      await (await any(app.traffic.locator("[data-row]"))).click();
      await page.keyboard.type(`${roll(12)}\n`);
    };
    const moves = [
      type,
      type,
      () => click(/^One more/),
      () => click(/^One fewer/),
      () => click(/^Add (a zone|satellite)/),
      () => click(/^(Undo|Redo|Pin as baseline)$/),
      async () => (await any(page.getByRole("tab", { name: /Schedule|What if|Compare/ }))).click(),
      () => click(/^(Matrices|Timeline|Switch|Show as a table|Next switching|Against w)$/),
      async () =>
        (await page.getByLabel("Lanes", { exact: true }).count()) && app.chooseLanes({ index: roll(4) }),
      async () =>
        (await page.getByLabel("Algorithm", { exact: true }).count()) &&
        page.getByLabel("Algorithm", { exact: true }).selectOption({ index: roll(6) }),
      () =>
        page
          .getByLabel("Guard time")
          .fill(`${roll(2)}`)
          .then(() => app.press("Enter")),
    ];

    let checked = 0;
    for (let step = 0; step < 60; step += 1) {
      await moves[roll(moves.length)]();
      // The verdict and the schedule are read at one moment, since the optimizer may be about to improve both.
      const { scenario, schedule, verdict } = await page.locator("sstdma-view").evaluate(async (view) => {
        // A schedule that has only just arrived is not yet drawn.
        for (let before; before !== JSON.stringify([view.schedule]);) {
          before = JSON.stringify([view.schedule]);
          await new Promise(requestAnimationFrame);
          await new Promise(requestAnimationFrame);
        }
        return {
          scenario: view.scenario,
          schedule: view.schedule,
          verdict: view.shadowRoot.querySelector("[role=status]").textContent,
        };
      });
      if (!schedule) {
        if (verdict.startsWith("No schedule")) await click(/^Restore the/);
        continue;
      }
      const { frame } = await page.evaluate(
        async (both) => (await import("./core.js")).check(...both),
        [scenario, schedule],
      );
      expect(verdict).toMatch(new RegExp(`^${frame} slot.* ${schedule.switchings.length} switching`));
      if (schedule.algorithm !== "optimize") {
        expect(schedule).toEqual(
          JSON.parse(
            sstdma(
              ["solve", "-", "--format=json", `--algorithm=${schedule.algorithm}`],
              JSON.stringify(scenario),
            ),
          ),
        );
      }
      checked += 1;
    }
    expect(checked).toBeGreaterThan(30);

    while (await app.button("Undo").isEnabled()) await app.button("Undo").dispatchEvent("click");
    expect(await shown(page)).toEqual(start);
  });
}
