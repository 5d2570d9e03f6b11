import fc from "fast-check";
import { expect, test } from "vitest";
import { distance } from "../../src/geometry/plane.js";
import { DEGREES, frameFor, projectionOf, sceneProjection } from "../../src/geometry/projection.js";

/** Code, longitude, latitude, and x and y as PROJ 9.5 gives them without grid files. */
const PLACES = [
  [27700, -0.11, 51.54, 531170.34, 184037.07],
  [7405, -3.19, 55.95, 325784.75, 673635.77],
  [2263, -73.98, 40.75, 989791.46, 212522.52],
  [2227, -122.42, 37.77, 6006747.12, 2108528.92],
  [25833, 13.43, 52.48, 393378.66, 5815586.11],
  [31467, 9.18, 48.78, 3513304.51, 5404737.6],
  [28992, 4.9, 52.37, 121819.37, 487013.76],
  [31370, 4.35, 50.85, 148679.45, 171066.81],
  [2056, 8.54, 47.37, 2683186.29, 1247156.74],
  [2154, 2.35, 48.86, 652310.72, 6862414.64],
  [27572, 2.35, 48.86, 600990.71, 2429074.18],
  [3067, 24.94, 60.17, 385700.42, 6672126.74],
  [3879, 24.94, 60.17, 25496669.19, 6673014.67],
  [5514, 14.42, 50.09, -742860.08, -1042721.36],
  [7855, 144.96, -37.81, 320422.82, 5813305.22],
  [2193, 174.76, -36.85, 1756911.94, 5920321.82],
  [6677, 139.77, 35.68, -5732.77, -35500.53],
  [2326, 114.17, 22.3, 835559.64, 817895.75],
  [3414, 103.85, 1.29, 29856.5, 30267.17],
  [2048, 18.42, -33.92, 53633.7, 3754939.2],
  [3857, 10, 50, 1113194.91, 6446275.84],
  [32618, -73.98, 40.75, 586107.55, 4511505.64],
  [29903, -6.26, 53.35, 315920.0, 234694.1],
];

test.each(PLACES)("EPSG:%i agrees with PROJ, and comes back", async (code, longitude, latitude, x, y) => {
  const { fromDegrees, toDegrees, unit } = await projectionOf(`EPSG:${code}`);
  // PROJ chooses among several shifts for these datums.
  const metres = [31467, 5514, 2227].includes(code) ? 2 : 0.3;
  expect(distance(fromDegrees([longitude, latitude]), [x, y]) * unit).toBeLessThan(metres);
  expect(distance(fromDegrees(toDegrees([x, y])), [x, y]) * unit).toBeLessThan(0.05);
});

const AIRY =
  'GEOGCS["GCS_OSGB 1936",DATUM["D_OSGB_1936",SPHEROID["Airy_1830",6377563.396,299.3249646]],PRIMEM["Greenwich",0],UNIT["Degree",0.017453292519943295]]';
const prj = (east, base = AIRY) =>
  `PROJCS["Grid",${base},PROJECTION["Transverse_Mercator"],PARAMETER["latitude_of_origin",49],PARAMETER["central_meridian",-2],PARAMETER["scale_factor",0.9996012717],PARAMETER["false_easting",${east}],PARAMETER["false_northing",-100000],UNIT["Meter",1]]`;
const GRID = "+proj=tmerc +lat_0=49 +lon_0=-2 +k=0.9996012717 +x_0=400000 +y_0=-100000 +ellps=airy +units=m";

test.each([
  ...["27700", " epsg:27700 ", "EPSG 27700", "urn:ogc:def:crs:EPSG::27700", "urn:ogc:def:crs:EPSG:6.6:27700"],
  ...["http://www.opengis.net/def/crs/EPSG/0/27700", "EPSG:27700+5701", "EPSG:7405", "+init=epsg:27700"],
  ...["EPSG:27700 - OSGB36 / British National Grid", "urn:ogc:def:crs,crs:EPSG::27700,crs:EPSG::5701"],
  ...[prj(400000), prj(400000, AIRY.replace("D_OSGB_1936", "unknown")), `COMPD_CS["x",${prj(400000)},VERT_CS["y"]]`],
])("%s is the British National Grid", async (text) => {
  expect((await projectionOf(text)).name).toBe("EPSG:27700");
});

test("other names of degrees and of Web Mercator", async () => {
  const names = async (...texts) => new Set(await Promise.all(texts.map(async (t) => (await projectionOf(t)).name)));
  expect(await names("urn:ogc:def:crs:OGC:1.3:CRS84", "WGS 84", "4326")).toEqual(new Set([DEGREES]));
  expect(await names("ESRI:102100", "EPSG:900913", "102113")).toEqual(new Set(["EPSG:3857"]));
});

test("a definition with no shift, or one that wants a grid file, still gets its datum's", async () => {
  const [, longitude, latitude, x, y] = PLACES[0];
  for (const [text, east] of [
    [GRID, x],
    [`${GRID} +nadgrids=OSTN15_NTv2_OSGBtoETRS.gsb`, x],
    [prj(100000), x - 300000],
  ])
    expect(distance((await projectionOf(text)).fromDegrees([longitude, latitude]), [east, y])).toBeLessThan(0.1);
  expect((await projectionOf("+proj=tmerc +lon_0=1.23 +ellps=bessel")).doubt).toMatch(/hundreds of metres/);
});

test("what is unknown, or not in metres, is refused with the remedy", async () => {
  for (const text of ["EPSG:99999", "London", "+proj=nothing", 'LOCAL_CS["site"]', 'PROJCS["cut short",GEOGCS['])
    await expect(projectionOf(text)).rejects.toThrow(/is unknown\. Give its EPSG code/);
  await expect(sceneProjection("EPSG:4326")).rejects.toThrow(/is in degrees/);
  await expect(sceneProjection("EPSG:2263")).rejects.toThrow(/another unit than metres/);
  await expect(frameFor(await projectionOf(DEGREES), [530000, 183000])).rejects.toThrow(/no longitude and latitude/);
});

test("a frame has true metres, and keeps the numbers of a system that has them", async () => {
  const frame = async (code, corner) => frameFor(await projectionOf(code), corner);
  expect((await frame("27700", [530000, 183000])).crs).toBe("EPSG:27700");
  const feet = await frame("2263", [1_100_000, 250_000]);
  expect(distance(feet.toScene([1_103_937, 250_000]), [336_480.67, 76_200.15])).toBeLessThan(0.02);
  // At 60° north, Web Mercator doubles lengths.
  const mercator = await frame("3857", [2_000_000, 8_399_738]);
  expect(mercator.toScene([2_000_200, 8_399_738])[0]).toBeCloseTo(100.25, 1);
});

test("a round trip from degrees to a scene and back is within 0.05 m", async () => {
  const between = (min, max) => fc.double({ min, max, noNaN: true });
  const trip = fc.asyncProperty(between(-179, 179), between(-80, 80), between(0, 0.04), async (east, north, far) => {
    const { crs, toScene } = await frameFor(await projectionOf(DEGREES), [east, north]);
    const point = [east + far, north + far];
    expect(distance((await sceneProjection(crs)).toDegrees(toScene(point)), point) * 111_320).toBeLessThan(0.05);
  });
  await fc.assert(trip, { seed: 1, numRuns: 100 });
});
