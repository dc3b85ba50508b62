import { deflateSync } from "node:zlib";

/** Whole numbers under a bound, the same for the same seed. */
export function dice(seed) {
  return (end) => {
    seed = (Math.imul(seed, 1664525) + 1013904223) >>> 0;
    return Math.floor((seed / 2 ** 32) * end);
  };
}

/** The paper's cluster: a transponder for each zone, one link each way, and cells drawn from `least` to `most`. */
export function cluster(zones, satellites, { least = 0, most = 20 } = {}) {
  const [roll, list] = [dice(1), (length, item) => Array.from({ length }, (_, index) => item(index))];
  const own = Math.ceil(zones / satellites);
  return {
    version: 1,
    name: `${zones} zones`,
    satellites: list(satellites, (index) => `S${index + 1}`),
    zones: list(zones, (index) => ({
      name: `Z${index + 1}`,
      satellite: `S${Math.floor((index * satellites) / zones) + 1}`,
    })),
    capacity: list(satellites, (from) => list(satellites, (to) => (from === to ? own : 1))),
    traffic: list(zones, () => list(zones, () => least + roll(most - least + 1))),
  };
}

/** Planes of satellites in the sparse form, each linked to its four neighbours, with zones spread over them. */
export function torus(planes, perPlane, zones) {
  const [size, roll] = [planes * perPlane, dice(3)];
  const satellites = Array.from({ length: size }, (_, index) => `S${index + 1}`);
  const links = satellites.flatMap((_, from) =>
    [from - (from % perPlane) + ((from + 1) % perPlane), (from + perPlane) % size].flatMap((to) => [
      { from, to, count: 1 },
      { from: to, to: from, count: 1 },
    ]),
  );
  const { zones: names, traffic } = cluster(zones, 1, { most: 9 });
  return {
    version: 1,
    name: `${size} satellites`,
    satellites,
    zones: names.map(({ name }) => ({ name, satellite: satellites[roll(size)] })),
    transponders: satellites.map(() => 4),
    links,
    traffic,
    maxHops: size - 1,
  };
}

/** The worst case within the limits: 256 zones, with every cell different and near the limit. */
export function worstCase(satellites) {
  const [scenario, roll] = [cluster(256, satellites), dice(2)];
  // Multiplying by an odd number shuffles the 65,536 places.
  const cell = (place) => 1e9 - ((place * 40503) % 65536) * 1000 - roll(1000);
  return {
    ...scenario,
    traffic: scenario.traffic.map((row, from) => row.map((_, to) => cell(from * 256 + to))),
  };
}

/** The fragment of a share link that holds this text. */
export const packed = (text) => `#v1=${deflateSync(text).toString("base64url")}`;

export const linkTo = (scenario, settings = {}) =>
  packed(JSON.stringify({ shown: { scenario, algorithm: "mdfs", weight: 500 }, settings }));
