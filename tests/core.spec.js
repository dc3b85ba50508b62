import { readFileSync, readdirSync } from "node:fs";
import { expect, test } from "./support/app.js";
import { sstdma } from "./support/command.js";
import { torus } from "./support/large.js";

const read = (path) => readFileSync(new URL(path, import.meta.url));
const core = () => import("../dist/core.js");
const opening = () => JSON.parse(read("../www/examples/three-oceans.json"));

const refusal = (promise) =>
  promise.then(
    () => "no error",
    (error) =>
      error instanceof Error ? `${error.code} | ${error.place} | ${error.message}` : "not an Error",
  );

test("wasm and native give identical schedules for every algorithm", async () => {
  const lessons = readdirSync(new URL("../www/lessons", import.meta.url));
  const optima = `${read("../crates/core/tests/cases/known-optima.jsonl")}`.trim().split("\n");
  const files = [
    ...lessons
      .map((name) => read(`../www/lessons/${name}`))
      .filter((file) => !JSON.parse(file).scenario.walker),
    ...optima.filter((_, at) => at % 6 === 0),
  ];
  const { solve } = await core();
  for (const [index, file] of files.entries()) {
    const { scenario } = JSON.parse(file);
    if (index % 3 === 1)
      scenario.traffic = scenario.traffic.map((row) => row.map((slots) => slots * 99_991 + (slots % 3)));
    const [weight, seed, guardSlots] = [((index % 21) * 50) / 1000, index, index % 5 === 4 ? 2 : 0];
    const classics = scenario.satellites.length === 1 ? ["birkhoff", "no-split"] : ["no-split"];
    for (const algorithm of ["mdfs", "optimize", "links-first", "shortest-first", ...classics]) {
      const flags = `--algorithm ${algorithm} --weight ${weight} --seed ${seed} --guard ${guardSlots} --format json`;
      const native = JSON.parse(sstdma(["solve", "-", ...flags.split(" ")], JSON.stringify(scenario)));
      expect(await solve(scenario, { algorithm, weight, seed, guardSlots })).toStrictEqual(native);
    }
  }
});

test("whatIf and parse agree with the command, and check accepts what solve gives", async () => {
  const { check, parse, solve, whatIf } = await core();
  const native = sstdma(
    ["what-if", "-", "--pairs", "--add", "2", "--format", "json"],
    JSON.stringify(opening()),
  );
  expect(await whatIf(opening(), { pairs: true, add: 2 })).toStrictEqual(JSON.parse(native));

  const notes = [];
  const rates = read("../crates/core/tests/inputs/rates.csv");
  const scenario = await parse(rates, { slotSize: 0.01, satellites: 2, onNote: (note) => notes.push(note) });
  expect([scenario.traffic[0], scenario.satellites.length, notes]).toEqual([
    [0, 7, 29],
    2,
    [expect.stringMatching(/1\.4/)],
  ]);
  expect(await check(opening(), await solve(opening()))).toEqual({
    valid: true,
    frame: 25,
    switchings: 14,
    frameBound: 25,
  });
});

test("an error has a code and a place", async () => {
  const { check, parse, solve, whatIf } = await core();
  const edited = (edit) => {
    const scenario = opening();
    edit(scenario);
    return scenario;
  };
  const overloaded = {
    version: 1,
    switchings: [{ bursts: [1, 3].map((to) => ({ from: 0, to, slots: 1 })) }],
  };
  const cases = [
    [
      () => solve(edited((scenario) => (scenario.traffic[1][2] = -4))),
      /^bad-scenario \| scenario, traffic, row 2, column 3 \|/,
    ],
    [() => solve(edited((scenario) => (scenario.traffic[0][0] = NaN))), /row 1, column 1/],
    [() => solve(edited((scenario) => (scenario.guard = 1))), /^bad-scenario .*unknown field `guard`/],
    [() => solve(edited((scenario) => (scenario.self = scenario))), /^bad-argument \| scenario \|/],
    [() => solve(), /^bad-scenario \| scenario \|/],
    [() => solve(opening(), { algorithm: "best" }), /^bad-option \| options, algorithm \| .*mdfs, optimize/],
    [() => solve(opening(), { wieght: 1 }), /^bad-option .*wieght/],
    [() => solve(opening(), { weight: 2 }), /^bad-option \| options, weight \|/],
    [
      () => whatIf(edited((scenario) => (scenario.capacity[0][2] = 0))),
      /^stranded \| scenario, capacity, row 1, column 3 \|/,
    ],
    [() => check(opening(), overloaded), /^invalid-schedule \| schedule, switching 1 \| .*London’s uplink/],
    [() => parse("0,12,3\n7,0,1O\n4,5,0"), /\| file, row 2, column 3 \| .*“1O”/],
    [() => parse("1,".repeat(9 << 20)), /16 MB/],
    [() => parse("1", { satellites: 1e9 }), /^bad-option \| options, satellites \| .*16,384/],
    [() => parse(7), /^bad-argument \| file \|/],
  ];
  for (const [call, expected] of cases) expect(await refusal(call())).toMatch(expected);
  expect((await solve(opening())).frame).toBe(25);
});

test("in a browser it loads only the program, and not the element", async ({ page, site }) => {
  const fetched = [];
  await page.goto(`${site}favicon.svg`);
  page.on("request", (request) => fetched.push(request.url().slice(site.length).split("#")[0]));
  const frame = await page.evaluate(
    async (scenario) => (await (await import("./core.js")).solve(scenario)).frame,
    opening(),
  );
  expect([frame, fetched]).toEqual([25, ["core.js", "files.js", "app.js", "app_bg.wasm"]]);
});

test("relayed schedules and failures are the same in wasm as natively, and a bad route names its place", async () => {
  const { check, solve, whatIf } = await core();
  const networks = `${read("../crates/core/tests/cases/relay.jsonl")}`.trim().split("\n");
  const scenarios = [
    ...networks.filter((_, at) => at % 5 === 3).map((line) => JSON.parse(line).scenario),
    torus(6, 11, 12),
  ];
  for (const scenario of scenarios) {
    for (const algorithm of ["mdfs", "optimize"]) {
      const flags = ["--algorithm", algorithm, "--routing", "balanced", "--format", "json"];
      const schedule = await solve(scenario, { algorithm, routing: "balanced" });
      expect(schedule).toStrictEqual(JSON.parse(sstdma(["solve", "-", ...flags], JSON.stringify(scenario))));
      expect((await check(scenario, schedule)).frame).toBe(schedule.frame);
    }
  }
  const native = sstdma(
    ["what-if", "-", "--max-hops", "2", "--failures", "--format", "json"],
    JSON.stringify(opening()),
  );
  expect(await whatIf(opening(), { maxHops: 2, failures: true })).toStrictEqual(JSON.parse(native));

  const relayed = await solve(opening(), { maxHops: 2, algorithm: "optimize" });
  expect((await check(opening(), relayed, { maxHops: 2 })).frameBound).toBe(19);
  expect(await refusal(check(opening(), relayed))).toMatch(
    /^bad-schedule \| schedule, switching \d, burst \d, via \| .*maxHops is 1/,
  );
  expect(await refusal(solve(opening(), { maxHops: 0 }))).toMatch(/^bad-option \| options, maxHops/);
  expect(await refusal(solve({ ...opening(), maxHops: -2 }))).toMatch(/^bad-scenario \| scenario, maxHops/);
  expect(await refusal(solve(opening(), { routing: "fast" }))).toMatch(
    /options, routing .*fewest-links, balanced/,
  );
});

test("guardTime is rounded up, birkhoff refuses a cluster, and check takes the rest of stranded traffic", async () => {
  const { check, solve } = await core();
  expect((await solve({ ...opening(), slotSeconds: 1e-5 }, { guardTime: "21 µs" })).guardSlots).toBe(3);
  expect(await refusal(solve(opening(), { guardTime: "21 µs" }))).toMatch(
    /^bad-option \| options, guardTime \| .*no duration/,
  );
  expect(await refusal(solve(opening(), { algorithm: "birkhoff" }))).toMatch(
    /^bad-option \| options, algorithm \| .*one satellite/,
  );

  const [cut, rest] = [opening(), opening()];
  cut.capacity[0][2] = 0;
  for (const row of rest.traffic.slice(0, 2)) row.fill(0, 4);
  const schedule = await solve(rest);
  expect(await check(cut, schedule)).toMatchObject({ valid: true, frame: schedule.frame, stranded: 25 });
});

test("a constellation gives the same scenarios and the same orbit in wasm as natively", async () => {
  const { orbit, parseConstellation, preset, snapshot } = await core();
  const cases = `${read("../crates/orbit/tests/cases/constellations.jsonl")}`.trim().split("\n");
  const elements = await parseConstellation(read("../crates/orbit/tests/cases/two.tle"));
  elements.minElevationDeg = 0;
  for (const constellation of [...cases.map((line) => JSON.parse(line).constellation), elements]) {
    for (const at of [-1200, 1234.5, 86_400]) {
      const native = () => JSON.parse(sstdma(["snapshot", "-", `--at=${at}`], JSON.stringify(constellation)));
      const own = await snapshot(constellation, { at }).catch((error) => error.code);
      if (own === "bad-constellation") expect(native).toThrow("No zone has a satellite in view");
      else expect(own).toStrictEqual(native());
    }
  }
  const iridium = await preset("iridium");
  const flags = "orbit - --to 480 --seed 3 --format json".split(" ");
  expect(await orbit(iridium, { to: 480, seed: 3 })).toStrictEqual(
    JSON.parse(sstdma(flags, JSON.stringify(iridium))),
  );

  const notes = [];
  await snapshot(await preset("o3b"), { onNote: (note) => notes.push(note) });
  expect(notes).toEqual([expect.stringContaining("Moscow")]);
  expect(await refusal(orbit(iridium, { stpe: 5 }))).toContain("bad-option | options, stpe");
  expect(await refusal(snapshot({ ...iridium, transponders: 1001 }))).toContain(
    "bad-constellation | constellation, transponders",
  );
  expect(await refusal(preset("gps"))).toContain("bad-argument | id | “gps” is not known");
});

test("long work reports its progress, stops at its signal, and passes on the command's warnings", async () => {
  const { orbit, parseConstellation, preset } = await core();
  const [stopping, shares] = [new AbortController(), []];
  const onProgress = (share) => shares.push(share) === 3 && stopping.abort("enough");
  const stopped = orbit(await preset("iridium"), { signal: stopping.signal, onProgress });
  expect(await stopped.catch((reason) => reason)).toBe("enough");
  expect([shares.length, shares.every((share) => share >= 0 && share < 1)]).toEqual([3, true]);

  const [elements, notes] = [await parseConstellation(read("../crates/orbit/tests/cases/two.tle")), []];
  await orbit(elements, { from: 3e6, to: 3e6, onNote: (note) => notes.push(note) });
  expect(notes).toContainEqual(expect.stringContaining("over two weeks from the epoch"));
});

test("a snapshot's frames come with the traffic that it left out, and a long name with a note", async () => {
  const { check, preset, snapshot, solve, whatIf } = await core();
  const [scenario, notes] = [await snapshot(await preset("o3b")), []];
  const onNote = (note) => notes.push(note);
  const schedule = await solve(scenario, { onNote });
  const { noCoverage: slots, uncovered: zones } = scenario.notCarried;
  expect(schedule.notCarried).toMatchObject({ slots, noCoverage: slots, noRoute: 0, uncovered: zones });
  expect((await check(scenario, schedule)).notCarried).toEqual(schedule.notCarried);
  expect(notes).toEqual([expect.stringContaining("slots not carried")]);

  const named = opening();
  named.zones[0].name = "x".repeat(100_000);
  await whatIf(named, { onNote });
  expect(notes[1]).toContain("limit of 256 characters");
});
