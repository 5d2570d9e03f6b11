import { describe, expect, test } from "vitest";
import { seededRandom } from "../../src/base/random.js";
import { district } from "../support/districts.js";
import { fault, imported } from "../support/imported.js";
import { block, thing } from "../support/street-maps.js";
import { walk } from "../support/walks.js";

const FOOTWAY = { highway: "footway" };
const BRIDGE = { bridge: "yes", layer: 1 };
const TUNNEL = { tunnel: "yes", layer: -1 };
const eastWest = (tags, y = 100) => thing(tags, [-20, y], [100, y], [220, y]);
const northSouth = (tags, x = 100) => thing(tags, [x, -20], [x, 100], [x, 220]);
/** A way from south to north at x = 60, whose middle has tags of its own. */
const spanning = (way, tags, half = 25) => [
  thing(way, [60, -20], [60, 100 - half]),
  thing({ ...way, ...tags }, [60, 100 - half], [60, 100 + half]),
  thing(way, [60, 100 + half], [60, 220]),
];
const SQUARE = block({ highway: "pedestrian", area: "yes" }, -10, -10, 220, 220);
const [SOUTH, NORTH] = [
  [60, 10, 0],
  [60, 190, 0],
];

test("osm-footway.geojson: a footway is floor, and a tree and a bench are furniture", async () => {
  const { scene, walk } = await imported(fault("osm-footway.geojson"));
  expect(walk([5, 15], [35, 15])).toBeCloseTo(30, 1);
  expect(scene.furniture.map(({ kind, at }) => [kind, ...at.map(Math.round)])).toEqual([
    ["tree", 10, 10],
    ["bench", 30, 20],
  ]);
  expect(scene.credit).toBe("© OpenStreetMap contributors");
});

describe("streets", () => {
  test("keep the pavements of a road that is not to be walked on, and are not paved over a cliff", async () => {
    const road = await district([eastWest({ highway: "primary", foot: "no", sidewalk: "both", width: 10 })]);
    expect([road.isOpen([50, 106]), road.isOpen([50, 100])]).toEqual([true, false]);
    const streets = [94, 106].map((y) => eastWest({ highway: "residential", width: 4 }, y));
    expect((await district([...streets, eastWest({ natural: "cliff" })])).joins([50, 94], [50, 106])).toBe(false);
  });

  test("are as wide as their tags say, with pavements, and are crossed anywhere", async () => {
    const { isOpen, passes } = await district([
      eastWest({ highway: "residential", width: 8 }),
      northSouth({ highway: "primary", lanes: 4, sidewalk: "no" }),
    ]);
    expect([105.8, 106.2].map((y) => isOpen([30, y]))).toEqual([true, false]);
    expect([106.2, 106.6].map((x) => isOpen([x, 30]))).toEqual([true, false]);
    expect(passes([30, 95], [30, 105])).toBe(true);
  });

  test("are paved out to a pavement that is mapped apart and on to a façade, but not over a lawn", async () => {
    const { passes } = await district([
      eastWest({ highway: "residential", width: 6, sidewalk: "separate" }),
      thing({ ...FOOTWAY, footway: "sidewalk" }, [-20, 108], [220, 108]),
      block({ building: "yes" }, 20, 112, 60, 20),
      block({ landuse: "grass" }, 120, 103.5, 40, 3),
      thing(FOOTWAY, [180, 100], [180, 108]),
    ]);
    expect(passes([50, 100], [50, 111.5])).toBe(true);
    expect(passes([140, 100], [140, 108])).toBe(false);
  });

  test("are left out if private, unless they are open to people on foot", async () => {
    const { isOpen } = await district([
      eastWest({ highway: "residential" }),
      thing({ highway: "service", access: "private" }, [40, 100], [40, 180]),
      thing({ highway: "service", access: "private", foot: "yes" }, [80, 100], [80, 180]),
      thing({ highway: "cycleway", foot: "no" }, [120, 100], [120, 180]),
      thing({ highway: "construction" }, [160, 100], [160, 180]),
    ]);
    expect([40, 80, 120, 160].map((x) => isOpen([x, 150]))).toEqual([false, true, false, false]);
  });

  test("give one entrance each where they leave, by name and class, whatever their lanes and pavements", async () => {
    const lane = { highway: "primary", oneway: "yes", name: "High Street" };
    const { scene, check } = await district([
      eastWest(lane, 95),
      eastWest(lane, 105),
      eastWest({ ...FOOTWAY, footway: "sidewalk" }, 114),
      thing({ highway: "residential", name: "Mill Lane" }, [100, 114], [100, 105], [100, 95], [100, -20]),
      thing({ highway: "residential", name: "The Close" }, [100, 114], [100, 170]),
      thing({ noexit: "yes" }, [100, 170]),
      thing({ shop: "bakery", name: "Mill Lane" }, [110, 50]),
    ]);
    expect(scene.entrances.map(({ id, weight }) => [id, weight])).toEqual([
      ["High Street", 8],
      ["High Street 2", 8],
      ["Mill Lane", 2],
    ]);
    expect(scene.places[0].id).toBe("Mill Lane 2");
    expect([...new Set(scene.streets.map(({ name }) => name))]).toEqual(["High Street", "Mill Lane", "The Close"]);
    expect(await check()).toEqual([]);
  });

  test("keep their way clear of a tree or a bench that is mapped on them", async () => {
    const { scene, walk } = await district([
      northSouth({ ...FOOTWAY, width: 1 }, 60),
      thing({ natural: "tree" }, [60, 50]),
      thing({ amenity: "bench" }, [60.1, 120]),
    ]);
    expect(scene.furniture).toHaveLength(2);
    expect(walk(SOUTH, NORTH)).toBeCloseTo(180, 0);
  });

  test("that nothing leads to are dropped, with their area", async () => {
    const { isOpen, said } = await district([
      eastWest({ highway: "residential" }),
      thing({ ...FOOTWAY, width: 2 }, [50, 150], [100, 150]),
    ]);
    expect(isOpen([70, 150])).toBe(false);
    expect(said).toContain("100 m² of floor in 1 piece is left out");
  });
});

describe("what stops feet", () => {
  const BARRIERS = {
    "a river": [eastWest({ waterway: "river" })],
    "a lake": [block({ natural: "water" }, -20, 90, 240, 20)],
    "a railway": [eastWest({ railway: "rail" })],
    "a fence": [eastWest({ barrier: "fence" })],
    "a hedge with a locked gate": [
      eastWest({ barrier: "hedge" }),
      thing({ barrier: "gate", access: "private" }, [100, 100]),
    ],
    "a motorway": [eastWest({ highway: "motorway" })],
    "a trunk road": [eastWest({ highway: "trunk" })],
    "a road that is closed to walkers": [eastWest({ highway: "primary", foot: "no" })],
  };
  test.each(Object.entries(BARRIERS))("%s parts a square", async (_, things) => {
    const { joins, isOpen, said } = await district([SQUARE, ...things]);
    expect([isOpen(SOUTH), isOpen(NORTH), joins(SOUTH, NORTH)]).toEqual([true, true, false]);
    expect(said).toContain("is not joined to the rest");
  });

  test("a district in two parts still runs, and nobody crosses between them", async () => {
    const { scene } = await district([
      eastWest({ highway: "residential" }, 50),
      eastWest({ highway: "residential" }, 150),
      ...BARRIERS["a river"],
    ]);
    const { paths } = await walk({ ...scene, duration: 120, warmup: 0 });
    const banks = [...paths.values()].map((path) =>
      [...new Set(path.map(([, y]) => (y > 100 ? "north" : "south")))].join(),
    );
    expect(new Set(banks)).toEqual(new Set(["north", "south"]));
  });

  const WAYS_THROUGH = {
    "a gate": [eastWest({ barrier: "wall" }), thing({ barrier: "gate" }, [100, 100])],
    "a path through a fence": [eastWest({ barrier: "fence" }), northSouth(FOOTWAY)],
    "a level crossing": [
      eastWest({ railway: "rail" }),
      northSouth(FOOTWAY),
      thing({ railway: "crossing" }, [100, 100]),
    ],
    "a crossing of a trunk road": [eastWest({ highway: "trunk" }), northSouth({ ...FOOTWAY, footway: "crossing" })],
    "a crossing that is only a point": [eastWest({ highway: "trunk" }), thing({ highway: "crossing" }, [100, 100])],
    "a bridge over a river": [
      block({ natural: "water" }, -20, 96, 240, 8),
      thing({ ...FOOTWAY, ...BRIDGE }, [100, 95], [100, 105]),
    ],
  };
  test.each(Object.entries(WAYS_THROUGH))("%s is the one way across", async (_, things) => {
    const { walk, scene } = await district([SQUARE, ...things]);
    // By (100, 100), which is 197 m, give or take the size of the opening.
    expect(walk(SOUTH, NORTH)).toBeGreaterThan(194);
    expect(walk(SOUTH, NORTH)).toBeLessThan(199);
    expect(scene.ramps).toEqual([]);
  });

  test.each([
    { railway: "tram" },
    { railway: "subway", ...TUNNEL },
    { highway: "motorway", ...BRIDGE },
    { waterway: "stream", tunnel: "culvert" },
    { barrier: "kerb" },
  ])("%o does not", async (tags) => {
    expect((await district([SQUARE, eastWest(tags)])).walk(SOUTH, NORTH)).toBeCloseTo(180, 1);
  });

  test("the sea lies to the right of a coastline, even one that stops short of the edge", async () => {
    const { isOpen, scene } = await district([SQUARE, thing({ natural: "coastline" }, [10, 60], [190, 60])]);
    expect([isOpen(SOUTH), isOpen(NORTH)]).toEqual([false, true]);
    expect(scene.covers.map(({ kind }) => kind)).toEqual(["water"]);
  });

  test("a locked gate shuts its path", async () => {
    const { joins } = await district([northSouth(FOOTWAY, 60), thing({ barrier: "gate", locked: "yes" }, [60, 100])]);
    expect(joins(SOUTH, NORTH)).toBe(false);
  });
});

describe("bridges and tunnels", () => {
  const STREET = eastWest({ highway: "secondary" });
  test.each([
    ["a long footbridge", FOOTWAY, BRIDGE, 60, 4],
    ["a footbridge no longer than the street is wide", FOOTWAY, BRIDGE, 8, 4],
    ["a road bridge", { highway: "primary" }, BRIDGE, 12, 4],
    ["a subway", FOOTWAY, TUNNEL, 15, -3],
    ["a tunnel with no layer", FOOTWAY, { tunnel: "yes" }, 15, -3],
  ])("%s joins its ends, and not the street that it crosses", async (_, way, tags, half, z) => {
    const { walk, joins, scene, check } = await district([STREET, ...spanning(way, tags, half)]);
    expect(walk(SOUTH, NORTH)).toBeCloseTo(180, 0);
    expect(walk([10, 100, 0], [190, 100, 0])).toBeCloseTo(180, 0);
    expect(joins(SOUTH, [10, 100, 0])).toBe(false);
    expect(scene.ramps.map(({ to }) => to[2])).toEqual([z, z]);
    expect((await check()).filter(({ topic }) => /ramp/.test(topic ?? ""))).toEqual([]);
  });

  test("a towpath dips under a bridge that has no room to rise from the streets at its ends", async () => {
    const { walk, joins, scene, said } = await district([
      block({ natural: "water" }, -20, 93, 240, 20),
      ...[85, 115].map((y) => thing({ highway: "footway" }, [-20, y], [60, y], [220, y])),
      eastWest({ highway: "path" }, 90),
      thing({ highway: "residential" }, [60, -20], [60, 85]),
      thing({ highway: "residential", ...BRIDGE }, [60, 85], [60, 115]),
      thing({ highway: "residential" }, [60, 115], [60, 220]),
    ]);
    expect(scene.ramps.map(({ to }) => to[2])).toEqual([-3, -3]);
    expect([walk(SOUTH, NORTH), walk([5, 90, 0], [195, 90, 0])].map(Math.round)).toEqual([180, 190]);
    expect(joins([60, 90, -3], [195, 90, 0])).toBe(true);
    expect(said).not.toContain("bridge");
  });

  test("a position with no height is on the street, not in the tunnel under it", async () => {
    const { plan } = await district([STREET, ...spanning(FOOTWAY, TUNNEL)]);
    expect(plan.heightOf([60, 100])).toBe(0);
    expect(plan.allToSheet([[60, 90]])).toEqual([plan.toSheet([60, 90, 0])]);
  });

  test("a bridge and a tunnel that cross one street at one point join neither it nor each other", async () => {
    const diagonal = [
      thing(FOOTWAY, [-20, 20], [35, 75]),
      thing({ ...FOOTWAY, ...TUNNEL }, [35, 75], [85, 125]),
      thing(FOOTWAY, [85, 125], [180, 220]),
    ];
    const { joins } = await district([STREET, ...spanning(FOOTWAY, BRIDGE), ...diagonal]);
    expect([joins(SOUTH, NORTH), joins([10, 50, 0], [150, 190, 0]), joins(SOUTH, [10, 50, 0])]).toEqual([
      true,
      true,
      false,
    ]);
  });

  test("a tunnel passes under a building without cutting it, and its dead ends go", async () => {
    const { scene, walk, isOpen } = await district([
      block({ building: "yes" }, 30, 85, 60, 30),
      thing(FOOTWAY, [60, -20], [60, 60]),
      thing({ ...FOOTWAY, ...TUNNEL }, [60, 60], [60, 100], [60, 140]),
      thing({ ...FOOTWAY, ...TUNNEL }, [60, 100], [150, 100]),
      thing(FOOTWAY, [60, 140], [60, 220]),
    ]);
    expect(scene.obstacles).toHaveLength(1);
    expect(walk(SOUTH, NORTH)).toBeCloseTo(180, 0);
    expect([isOpen([60, 100, -3]), isOpen([60, 100, 0]), isOpen([120, 100, -3])]).toEqual([true, false, false]);
  });

  test("a tunnel whose mouths are on a building's façades still leads through", async () => {
    const { joins } = await district([block({ building: "yes" }, 30, 75, 60, 50), ...spanning(FOOTWAY, TUNNEL)]);
    expect(joins(SOUTH, NORTH)).toBe(true);
  });

  test("stairs to the middle of a tunnel lead down to it", async () => {
    const { walk, scene } = await district([
      STREET,
      thing(FOOTWAY, [60, -20], [60, 60]),
      thing({ ...FOOTWAY, ...TUNNEL }, [60, 60], [60, 120], [60, 150]),
      thing(FOOTWAY, [60, 150], [60, 220]),
      thing({ highway: "steps" }, [60, 120], [75, 120]),
      thing(FOOTWAY, [75, 120], [100, 120], [100, 100]),
    ]);
    expect(scene.ramps).toHaveLength(3);
    expect(walk(SOUTH, [100, 100, 0])).toBeCloseTo(110 + 40 + 20, -1);
  });

  test("a road bridge and its pavements carry people over at any angle and length", async () => {
    const random = seededRandom(5);
    for (let i = 0; i < 12; i++) {
      const [angle, half, aside] = [1.4 * (random() - 0.5), 12 + 30 * random(), 5 + 4 * random()];
      const at = (along, across) => [
        100 + along * Math.sin(angle) + across * Math.cos(angle),
        100 + along * Math.cos(angle) - across * Math.sin(angle),
      ];
      const ways = [-aside, 0, aside].flatMap((across) => {
        const tags = across ? { ...FOOTWAY, footway: "sidewalk" } : { highway: "tertiary", sidewalk: "separate" };
        return [
          [-200, -half],
          [-half, half],
          [half, 200],
        ].map(([from, to], part) => thing({ ...tags, ...(part === 1 && BRIDGE) }, at(from, across), at(to, across)));
      });
      const { walk, joins } = await district([eastWest(FOOTWAY), ...ways]);
      expect(walk([...at(-90, aside), 0], [...at(90, aside), 0]), `case ${i}`).toBeLessThan(183);
      expect(joins([...at(-90, 0), 0], [5, 100, 0]), `case ${i}`).toBe(false);
    }
  });
});
