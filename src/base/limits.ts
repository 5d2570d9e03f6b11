/** Input beyond these is refused before any work starts. docs/scene-format.md lists them. */
export const LIMITS = {
  /** Metres along either side. The WebAssembly libraries use 32-bit floats, good to 0.25 mm at this size. */
  extent: 5_000,
  /** Metres from the origin: room for any map projection. */
  coordinate: 1e8,
  corners: 500_000,
  /** Grid cells in the rectangle round the floors. */
  gridCells: 50_000_000,
  agents: 2_000_000,
  stops: 200,
  party: 5,
  servers: 200,
  liftStops: 200,
  liftCapacity: 200,
  /** Seconds of a stay or a service. */
  stay: 10_000_000,
  intervals: 10_000,
  ticks: 10_000_000,
  steps: 5_000_000_000,
  graphBytes: 1_500_000_000,
  modelTriangles: 1_000_000,
  /** Of a scene file, for the look of its models. */
  lookBytes: 35_000_000,
  surveyBytes: 200_000_000,
  forecastCounts: 1_000,
  sceneBytes: 50_000_000,
  projectBytes: 200_000_000,
  options: 12,
  views: 100,
  /** Characters of a link, and the bytes that it may unpack to. */
  link: 60_000,
  linkBytes: 2_000_000,
  /** Of the runs that one exported page holds, before compression. */
  pageBytes: 150_000_000,
  planBytes: 100_000_000,
  /** In a drawing, once its blocks are expanded. */
  planEntities: 2_000_000,
  planCorners: 5_000_000,
  /** Of the buildings and ways of a map, within its box. */
  mapCorners: 300_000,
  /** An import is stopped past these. */
  importSeconds: 120,
  importMegabytes: 3_000,
} as const;
