import { describe, expect, test } from "vitest";
import { ringContains, signedArea } from "../../src/geometry/plane.js";
import { district } from "../support/districts.js";
import { block, thing } from "../support/street-maps.js";

const SQUARE = block({ highway: "pedestrian", area: "yes" }, -10, -10, 220, 220);
const house = (tags) => block({ building: "yes", ...tags }, 80, 80, 40, 40);
/** From the underside to the top of each obstacle over a point. */
const over = ({ obstacles }, x, y) =>
  obstacles
    .filter(({ outline }) => ringContains(outline, x, y))
    .map(({ base, height }) => [base, +(base + height).toFixed(1)])
    .sort();

describe("buildings", () => {
  test.each([
    [{ height: "21.5 m" }, [[0, 21.5]], false],
    [{ height: "100 ft" }, [[0, 30.5]], false],
    [{ height: "12,5", "building:levels": 9 }, [[0, 12.5]], false],
    [{ height: "tall", "building:levels": 5 }, [[0, 16]], false],
    [{}, [[0, 10]], false],
    [{ layer: -1, "building:levels": 2 }, [[0, 6.4]], false],
    [{ min_height: 6, height: 15 }, [[6, 15]], true],
    [{ building: "roof" }, [[3, 3.4]], true],
    [{ location: "underground", "building:levels": 2 }, [], true],
    [{ building: "no" }, [], true],
  ])("%o stands at %j", async (tags, heights, isWalked) => {
    const { scene, isOpen } = await district([SQUARE, house(tags)]);
    expect(over(scene, 100, 100)).toEqual(heights);
    expect(isOpen([100, 100])).toBe(isWalked);
  });

  test("parts rise to their own heights, and the rest to the building's", async () => {
    const { scene } = await district([
      SQUARE,
      house({ height: 12 }),
      block({ "building:part": "yes", height: 40 }, 80, 80, 15, 40),
    ]);
    expect([over(scene, 85, 100), over(scene, 110, 100)]).toEqual([[[0, 40]], [[0, 12]]]);
  });

  test.each([{ tunnel: "building_passage" }, { covered: "arcade" }, { tunnel: "yes" }])(
    "a way with %o leads through, and the building stays above it",
    async (tags) => {
      const { scene, walk, isOpen } = await district([
        SQUARE,
        house({ height: 20 }),
        thing({ highway: "footway", ...tags }, [100, 80], [100, 120]),
      ]);
      expect(walk([100, 70], [100, 130])).toBeCloseTo(60, 1);
      expect([over(scene, 100, 100), over(scene, 103, 100)]).toEqual([[[3.2, 20]], [[0, 20]]]);
      expect([isOpen([103, 100]), scene.ramps.length]).toEqual([false, 0]);
    },
  );

  test.each([{}, { indoor: "yes" }, { tunnel: "building_passage", access: "private" }])(
    "a way with %o does not",
    async (tags) => {
      const { walk } = await district([
        SQUARE,
        house({}),
        thing({ highway: "footway", ...tags }, [100, 70], [100, 130]),
      ]);
      expect(walk([100, 70], [100, 130])).toBeGreaterThan(40 + 2 * Math.hypot(10, 20));
    },
  );

  test("are cut at the edge of the extract", async () => {
    const { scene } = await district([SQUARE, block({ building: "yes" }, 180, 50, 40, 10)]);
    expect(Math.abs(signedArea(scene.obstacles[0].outline))).toBeCloseTo(200, 0);
  });
});

describe("places", () => {
  const STREET = thing({ highway: "residential" }, [-20, 100], [220, 100]);
  const placesOf = async (...things) =>
    (await district([STREET, ...things])).scene.places.map(({ id, use, size }) => [id, use, size]);

  test("have uses, sizes and ids of their own", async () => {
    expect(
      await placesOf(
        thing({ shop: "bakery", name: "Crust" }, [10, 110]),
        thing({ shop: "bakery", name: "Crust" }, [150, 110]),
        thing({ shop: "supermarket" }, [30, 110]),
        thing({ shop: "vacant" }, [40, 110]),
        thing({ amenity: "restaurant", capacity: 150 }, [50, 110]),
        thing({ amenity: "waste_basket" }, [55, 110]),
        thing({ amenity: "constructor" }, [56, 110]),
        thing({ office: "lawyer", name: "anywhere" }, [60, 110]),
        thing({ amenity: "cinema" }, [70, 110]),
        thing({ shop: "books" }, [230, 110]),
        block({ amenity: "school", name: "Hill School" }, 100, 110, 30, 30),
        thing({ amenity: "school", name: "Hill School" }, [115, 125]),
      ),
    ).toEqual([
      ["Hill School", "school", 1],
      ["Crust", "shop", 1],
      ["Crust 2", "shop", 1],
      ["shop 1", "shop", 6],
      ["food 1", "food", 3],
      ["anywhere 2", "office", 1],
      ["leisure 1", "leisure", 3],
    ]);
  });

  test("a station is its entrances, and a stop is counted once", async () => {
    expect(
      await placesOf(
        thing({ railway: "station", station: "subway", name: "Market" }, [100, 120]),
        block({ public_transport: "station", building: "train_station", name: "Market Hall" }, 90, 125, 20, 10),
        thing({ railway: "subway_entrance" }, [60, 105]),
        thing({ railway: "subway_entrance" }, [140, 105]),
        thing({ public_transport: "stop_position", subway: "yes" }, [100, 130]),
        thing({ highway: "bus_stop", name: "Bank" }, [20, 105]),
        thing({ public_transport: "platform", bus: "yes", name: "Bank" }, [15, 104], [25, 104]),
        thing({ public_transport: "stop_position", bus: "yes", name: "Bank" }, [20, 100]),
        thing({ highway: "bus_stop", name: "Bank" }, [20, 95]),
      ),
    ).toEqual([
      ["Market", "station", 0.5],
      ["Market 2", "station", 0.5],
      ["Bank", "stop", 1],
      ["Bank 2", "stop", 1],
    ]);
  });

  test("far from any floor are counted and named in the review", async () => {
    const { review, said } = await district([
      STREET,
      thing({ shop: "farm", name: "Far" }, [100, 160]),
      thing({ shop: "farm" }, [100, 150]),
    ]);
    expect(review.district.figures.uses).toEqual([{ use: "shop", count: 2, reached: 1 }]);
    expect(said).toContain('1 of 2 places lies more than 50 m from the main network of floor: "Far"');
  });
});
