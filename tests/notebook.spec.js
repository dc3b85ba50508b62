// The Python package's figure, in a real JupyterLab and in the pages that nbconvert makes. scripts/test installs the wheel.

import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { copyFileSync, mkdirSync, readFileSync, writeFileSync } from "node:fs";
import { pathToFileURL } from "node:url";
import { promisify } from "node:util";
import { expect, test } from "@playwright/test";
import { App } from "./support/app.js";

const EXAMPLE = "examples/own-scheduler.ipynb";
const PYTHON = `${process.env.PYTHON_TOOLS}/python`;

/** Jupyter keeps all its files in this folder, and reads none of the user's. */
function optionsFor(folder) {
  mkdirSync(folder, { recursive: true });
  const names = ["JUPYTER_CONFIG_DIR", "JUPYTER_DATA_DIR", "JUPYTER_RUNTIME_DIR", "IPYTHONDIR"];
  return {
    cwd: folder,
    env: { ...process.env, ...Object.fromEntries(names.map((name) => [name, `${folder}/.${name}`])) },
  };
}

/** The page can reach only this machine. */
const cutNetwork = (page) => page.route(/^https?:\/\/(?!127\.0\.0\.1[:/])/, (route) => route.abort());

function notebookOf(sources) {
  const cell = (source, index) => ({
    cell_type: "code",
    id: `c${index}`,
    source,
    metadata: {},
    outputs: [],
    execution_count: null,
  });
  return JSON.stringify({ ...JSON.parse(readFileSync(EXAMPLE)), cells: sources.map(cell) });
}

async function startLab(folder) {
  const flags = [
    "--no-browser",
    "--allow-root",
    "--ip=127.0.0.1",
    "--port=0",
    "--LabApp.news_url=None",
    "--LabApp.extension_manager=readonly",
    "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
  ];
  const lab = spawn(PYTHON, ["-m", "jupyterlab", ...flags], optionsFor(folder));
  let log = "";
  lab.stderr.on("data", (text) => (log += text));
  const address = () => log.match(/http:\/\/127\.0\.0\.1:[1-9]\d*\/lab\?token=\w+/)?.[0];
  await expect.poll(() => address() ?? log, { timeout: 60_000 }).toMatch(/^http:/);
  return { address: address(), stop: () => (lab.kill(), once(lab, "exit")) };
}

test("in JupyterLab, a schedule is a live figure whose edits Python reads back", async ({ page }, info) => {
  test.slow();
  const folder = info.outputPath("lab");
  const lab = await startLab(folder);
  try {
    copyFileSync("www/examples/three-oceans.json", `${folder}/oceans.json`);
    const readBack = "print('Read', best.figure.scenario.capacity[0], best.figure.schedule)";
    writeFileSync(
      `${folder}/a.ipynb`,
      notebookOf([
        "import sstdma\nbest = sstdma.solve('oceans.json')\nbest",
        readBack,
        "best.figure.scenario = best.scenario.replace(guard_slots=2)",
        readBack,
        "sstdma.show(sstdma.preset('o3b'))",
      ]),
    );
    await cutNetwork(page);
    await page.goto(lab.address.replace("/lab?", "/lab/tree/a.ipynb?"));
    await expect(page.getByText("| Idle")).toBeVisible({ timeout: 60_000 });
    const [app, cells] = [new App(page), page.locator(".jp-Cell")];
    const run = async (index) => (
      await cells.nth(index).locator(".cm-content").click(),
      app.press("Control+Enter")
    );
    const expectRead = (index, text) =>
      expect(async () => {
        await run(index);
        await expect(cells.nth(index)).toContainText(text, { timeout: 2000 });
      }).toPass();
    app.verdict = page.locator("sstdma-view").first().getByRole("status");

    await run(0);
    await expect(app.verdict).toHaveText(/^25 slots/, { timeout: 60_000 });
    // In JupyterLab's command mode, a digit would turn the cell into a heading.
    await app.cell(app.capacity, 0, 2).click({ position: { x: 45, y: 3 } });
    await app.press("2", "Enter");
    await app.expectFrame(19);
    await expectRead(1, "Read [2, 1, 2] In the figure: 19 slots");
    await run(2);
    await app.expectFrame(53);
    await app.button("One fewer link, Atlantic → Pacific").click();
    await expectRead(3, "Read [2, 1, 0] None");
    await run(4);
    await expect(page.getByRole("region", { name: "World" })).toBeVisible();
  } finally {
    await lab.stop();
  }
});

test("the example notebook runs, and its static page is live with no network and a picture with no scripts", async ({
  page,
  browser,
}, info) => {
  test.slow();
  const options = optionsFor(info.outputPath("static"));
  const nbconvert = (...words) => promisify(execFile)(PYTHON, ["-m", "nbconvert", ...words], options);
  copyFileSync(EXAMPLE, `${options.cwd}/a.ipynb`);
  await nbconvert("--to=notebook", "--execute", "--inplace", "a.ipynb");
  await nbconvert("--to=html", "a.ipynb");
  const outputs = JSON.parse(readFileSync(`${options.cwd}/a.ipynb`)).cells.flatMap(
    (cell) => cell.outputs ?? [],
  );
  expect(outputs.filter(({ data }) => data?.["image/svg+xml"])).toHaveLength(1);

  const [app, address] = [new App(page), pathToFileURL(`${options.cwd}/a.html`).href];
  await cutNetwork(page);
  await page.goto(address);
  await expect(page.getByLabel("Algorithm")).toHaveValue("“Busiest sender first”");
  await app.button("Next switching").click();
  await expect(app.readout).toHaveText(/^Switching 2 of/);
  await expect(page.getByRole("row", { name: /^Optimizer/ })).toBeVisible();

  const still = await browser.newPage({ javaScriptEnabled: false });
  await cutNetwork(still);
  await still.goto(address);
  expect((await still.getByAltText("The schedule’s timeline").boundingBox()).width).toBeGreaterThan(500);
});
