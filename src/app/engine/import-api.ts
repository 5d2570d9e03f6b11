import type { Imported, Importer, OnStage } from "../../api/importer.js";
import { formatOf, HEAD, headOf, isZip } from "../../formats/list.js";
import { isClosedFormat } from "../../formats/read.js";
import type { Point } from "../../geometry/plane.js";
import { DEGREES, findProjection } from "../../geometry/projection.js";
import type { Tool } from "../../reconstruct/mend/mend.js";
import { KEY } from "../../reports/import-inks.js";
import type { Frame } from "../../reports/preview-pen.js";
import type { Scene } from "../../scene/schema.js";
import type { ImportChoices } from "../../scene/source-schema.js";
import { inputOf, wasm } from "./model-api.js";

/** Says all that is to be done, so that a worker that was replaced can start again. */
export interface ImportRequest {
  files: File[];
  choices: ImportChoices;
  /** The scene that these files revise. */
  previous?: Scene;
}

/** A picture for the dialog, with the names of its colours. */
export interface Drawn extends Frame {
  svg: string;
  key: [name: string, ink: string][];
  credit?: string;
  /** Of a map: the longitude and latitude of its top left, top right and bottom left corners. */
  degrees?: Point[];
}

function cornersOf({ corner: [x, y], perMetre, width, height }: Frame, toDegrees: (point: Point) => Point): Point[] {
  return [toDegrees([x, y]), toDegrees([x + width / perMetre, y]), toDegrees([x, y - height / perMetre])];
}

/** A worker serves one dialog, so only the page and the box can change what is read. */
let read: { page?: number; bbox?: string; importer: Importer } | undefined;
let last: { key: string; imported: Imported } | undefined;

const isOverview = ({ layers }: Importer): boolean => layers.some((layer) => layer.isOverview);

async function importerFor({ files, choices: { page, bbox } }: ImportRequest): Promise<Importer> {
  // What was read whole can be cut to any box.
  if (read && read.page === page && (read.bbox === bbox?.join() || (!read.bbox && !isOverview(read.importer))))
    return read.importer;
  const { Importer } = await import("../../api/importer.js");
  read = undefined;
  const importer = await Importer.read(await Promise.all(files.map(inputOf)), { page, bbox, overview: true, wasm });
  read = { page, bbox: bbox?.join(), importer };
  return importer;
}

async function resultOf(request: ImportRequest, onStage?: OnStage): Promise<Imported> {
  const key = JSON.stringify([request.choices, !request.previous]);
  if (last?.key !== key)
    last = { key, imported: await (await importerFor(request)).run(request.choices, request.previous, onStage) };
  return last.imported;
}

export const importApi = {
  async isPlan(file: File): Promise<boolean> {
    const head = headOf(new Uint8Array(await file.slice(0, HEAD).arrayBuffer()));
    return formatOf(file.name, head) !== undefined || isZip(file.name, head) || isClosedFormat(file.name);
  },

  async read(request: ImportRequest) {
    const { kind, picture } = await importerFor(request);
    return { kind, picture };
  },

  /** A map as its files have it, which can be shown while it is imported, or if it cannot be. */
  async overview(request: ImportRequest) {
    const { crs, layers: roles } = request.choices;
    const [{ layers }, { overviewOf }, { rolesOf }] = await Promise.all([
      importerFor({ ...request, choices: {} }),
      import("../../reports/map-overview.js"),
      import("../../reconstruct/district/layers.js"),
    ]);
    const { toDegrees, ...rest } = await overviewOf(layers, crs);
    const picture: Drawn = { ...rest, degrees: toDegrees && cornersOf(rest, toDegrees) };
    return {
      picture,
      layers: rolesOf(layers, roles, roles),
      isInDegrees: layers.every((layer) => layer.crs === DEGREES),
      isTooLarge: layers.some((layer) => layer.isOverview),
    };
  },

  /** The result, with a picture of one storey: by default the one nearest to ground level. */
  async show(request: ImportRequest, wanted: number | undefined, onStage: OnStage) {
    const { scene, review, building, problems } = await resultOf(request, onStage);
    const [{ storeyPreview }, { summaryOf }, { districtKey }] = await Promise.all([
      import("../../reports/import-preview.js"),
      import("../../reports/review-table.js"),
      import("../../reports/district-preview.js"),
    ]);
    const storeys = review?.storeys.map(({ figures }) => figures) ?? [];
    const storey = Math.min(wanted ?? review?.places.plan.storeyAt(0.5) ?? 0, Math.max(0, storeys.length - 1));
    const { layers = [], units, scale } = building;
    const drawn = storeyPreview(building, review, storey);
    const system = building.isDistrict && scene?.crs ? await findProjection(scene.crs) : undefined;
    const picture: Drawn = {
      ...drawn,
      credit: scene?.credit,
      key: review?.district ? districtKey(review) : Object.entries(KEY),
      degrees: system && cornersOf(drawn, system.toDegrees),
    };
    return {
      scene,
      problems,
      layers,
      units,
      scale,
      storeys,
      storey,
      picture,
      summary: scene && summaryOf(scene, storeys),
    };
  },

  /** What a click with a tool asks for. */
  async mendFor(request: ImportRequest, tool: Tool, at: number[]) {
    const [{ scene }, { mendFor }] = await Promise.all([resultOf(request), import("../../reconstruct/mend/mend.js")]);
    return scene && mendFor(scene, tool, at);
  },
};

export type ImportApi = typeof importApi;
export type Shown = Awaited<ReturnType<ImportApi["show"]>>;
export type Overview = Awaited<ReturnType<ImportApi["overview"]>>;
