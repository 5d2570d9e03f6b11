import { blaming, groupAlike, InputError, type Problem } from "../base/problems.js";
import { quote } from "../base/words.js";
import type { Role } from "../formats/drawing.js";
import type { InputFile, Picture, ReadOptions } from "../formats/format.js";
import type { MapLayer } from "../formats/map.js";
import { type NamedContent, readFiles } from "../formats/read.js";
import { type Building, UNJOINED_FLOOR } from "../reconstruct/building.js";
import { mended } from "../reconstruct/mend/mend.js";
import { modelOnMap } from "../reconstruct/on-map/models.js";
import { drawingsOnMap, indoorOnMap } from "../reconstruct/on-map/plans.js";
import { NO_CRS, withSetting } from "../reconstruct/on-map/system.js";
import { revised, withSource } from "../reconstruct/revise.js";
import { Plan } from "../scene/plan.js";
import type { Scene } from "../scene/schema.js";
import { type ImportChoices, ROLES } from "../scene/source-schema.js";
import { type Review, reviewOf } from "../sim/checks/review.js";
import { rideProblems } from "../sim/checks/rides.js";
import { World } from "../world/world.js";
import { withoutCupboardDoors } from "./cupboard-doors.js";
import { firstPeople } from "./first-people.js";
import { withRides } from "./import-rides.js";
import { withAllOpen } from "./open-all.js";

export interface Imported {
  /** Absent if `problems` has an error. The building is there to show why. */
  scene?: Scene;
  review?: Review;
  building: Building;
  problems: Problem[];
}

export type OnStage = (stage: string) => void;

const baseName = (path: string): string => path.replace(/^.*[\\/]/, "");

/** The choices that only some kinds of file have a use for. */
const OWN_CHOICES: [flag: string, key: keyof ImportChoices, kinds: NamedContent["kind"][]][] = [
  ["--layer", "layers", ["drawing", "map"]],
  ["--bbox", "bbox", ["map"]],
  ["--start", "start", ["drawing"]],
  ["--stack", "stack", ["drawing", "indoor"]],
  ["--storey-height", "storeyHeight", ["drawing"]],
  ["--up", "up", ["model"]],
  ["--level", "level", ["indoor"]],
  ["--units", "units", ["drawing", "model"]],
  ["--scale", "scale", ["drawing", "model"]],
];
const KIND_NAMES = {
  drawing: "a drawing",
  model: "a 3D model",
  indoor: "an indoor map",
  map: "a map",
  picture: "a picture",
};

function drawingRoles(layers: ImportChoices["layers"]): [string, Role][] | undefined {
  return layers?.map(([pattern, given]) => {
    const role = ROLES.find((own) => own === given);
    if (role) return [pattern, role];
    throw new InputError(`${quote(given)} is a role for a map. For a drawing, use one of these: ${ROLES.join(", ")}.`);
  });
}

/** The other mends are of rooms and doorways. */
function refuseRoomMends({ mends = [], openAll }: ImportChoices): void {
  const kind = openAll ? "open" : mends.find(({ kind }) => kind !== "entrance" && kind !== "no-entrance")?.kind;
  if (kind)
    throw new InputError(
      `--${kind} cannot be used with a map, which has no rooms. Leave it out, and edit the district in the app. --entrance and --drop-entrance do work.`,
    );
}

/** Files that have been read once, to be imported with any choices. */
export class Importer {
  private last: { key: string; building: Building } | undefined;

  private constructor(private readonly contents: NamedContent[]) {}

  static async read(files: readonly InputFile[], options: ReadOptions): Promise<Importer> {
    if (files.length === 0) throw new InputError("there is no file to import. Give at least one.");
    const all = await readFiles(files, options);
    // An indoor map's archive may hold plain outlines too.
    const contents = all.some(({ kind }) => kind === "indoor") ? all.filter(({ kind }) => kind !== "drawing") : all;
    const other = contents.find(({ kind }) => kind !== contents[0].kind);
    if (other)
      throw new InputError(
        `this is ${KIND_NAMES[other.kind]}, and ${contents[0].name} is ${KIND_NAMES[contents[0].kind]}. Import them one at a time.`,
        other.name,
      );
    return new Importer(contents);
  }

  get kind(): NamedContent["kind"] {
    return this.contents[0].kind;
  }

  /** Of the files that are maps. */
  get layers(): MapLayer[] {
    return this.contents.flatMap((content) => (content.kind === "map" ? content.layers : []));
  }

  get picture(): Picture | undefined {
    const [first] = this.contents;
    return first.kind === "picture" ? first.picture : undefined;
  }

  /** With `previous`, the files are a revision of what that scene was imported from. */
  run(choices: ImportChoices, previous?: Scene, onStage: OnStage = () => {}): Promise<Imported> {
    return blaming(this.contents[0].name, async () => {
      if (this.kind === "map") refuseRoomMends(choices);
      onStage("Finding the floor");
      // What the user added to a scene with no place would be left behind if the plan moved to one.
      const crs = choices.crs ?? (previous && !previous.crs && this.kind !== "map" ? NO_CRS : undefined);
      const building = await this.building({ ...choices, crs }, previous);
      if (!building.scene) return { building, problems: building.problems };
      const source = {
        files: this.contents.map(({ name }) => baseName(name)),
        choices,
        scale: building.scale ?? choices.scale,
        unit: building.unit,
      };
      const mending = mended(
        { ...building.scene, source: { ...source, made: {} } },
        choices.mends ?? [],
        building.sketch,
      );
      const riding = withRides(mending.scene, building.rides);
      if (choices.openAll) onStage("Opening the rooms");
      const bare = choices.openAll ? withAllOpen(riding.scene) : riding.scene;

      onStage("Checking what people can reach");
      const found = reviewOf(new World(new Plan(bare)));
      const doors = building.isDistrict ? { scene: bare, problems: [] } : withoutCupboardDoors(bare, found);
      const fresh = withSource({ ...doors.scene, populations: firstPeople(found, building) }, source);
      const revision = previous && revised(fresh, previous);
      const scene = revision?.scene ?? fresh;
      const world = revision && new World(new Plan(scene));
      const review = world ? reviewOf(world) : found;
      const told = new Set(building.problems.map(({ topic }) => topic));
      const isAllJoined = review.storeys.every(({ cutOff }) => cutOff.every(({ by }) => by !== "level"));
      const problems = groupAlike([
        ...building.problems.filter(({ topic }) => topic !== UNJOINED_FLOOR || !isAllJoined),
        ...mending.problems,
        ...riding.problems,
        ...doors.problems,
        ...(revision?.problems ?? []),
        // The user's own rides are kept as they are, though the floor round them may have gone.
        ...(world ? [...rideProblems(world)].map((problem): Problem => ({ ...problem, severity: "warning" })) : []),
        ...review.places.problems.map(
          (problem): Problem => ({ ...problem, severity: "warning", topic: "no standing room" }),
        ),
        ...review.warnings.filter(({ topic }) => !topic || !told.has(topic)),
      ]);
      return { scene, review, building, problems };
    });
  }

  /** Mends leave the building as it was found, so a click does not repeat that work. */
  private async building({ mends, openAll, ...choices }: ImportChoices, previous?: Scene): Promise<Building> {
    const key = JSON.stringify([choices, previous?.crs]);
    if (this.last?.key !== key) this.last = { key, building: await this.reconstruct(choices, previous) };
    return this.last.building;
  }

  private async reconstruct(choices: ImportChoices, previous?: Scene): Promise<Building> {
    const kept = previous?.source?.choices ?? {};
    const { contents, kind } = this;
    const [first] = contents;
    const name = baseName(first.name);
    if (first.kind === "picture")
      throw new InputError(
        "the plan on this page is a picture, with no lines to read. Drop the file on the app, which opens it as an underlay to trace, or export the drawing as DXF, DWG or a vector PDF.",
      );
    const idle = OWN_CHOICES.filter(
      ([, key, kinds]) => choices[key] !== undefined && kept[key] === undefined && !kinds.includes(kind),
    );
    if (idle.length > 0)
      throw new InputError(
        `${idle.map(([flag]) => flag).join(" and ")} cannot be used with ${KIND_NAMES[kind]}. Leave ${idle.length > 1 ? "them" : "it"} out.`,
      );
    if (first.kind === "map") {
      const layers = contents.flatMap((content) => (content.kind === "map" ? content.layers : []));
      return (await import("../reconstruct/district/import.js")).fromMaps(name, layers, choices, previous);
    }
    if (first.kind === "indoor") {
      const maps = contents.flatMap((content) => (content.kind === "indoor" ? content.indoor : []));
      const laid = await indoorOnMap(maps, choices);
      const { fromIndoorMaps } = await import("../reconstruct/map/import.js");
      return withSetting(fromIndoorMaps(name, laid.maps, choices), laid.setting);
    }
    if (first.kind === "model") {
      // A building's parts are often exported apart, in the same coordinates.
      const models = contents.flatMap((content) => (content.kind === "model" ? content.model : []));
      const whole = {
        ...first.model,
        elements: models.flatMap(({ elements }) => elements),
        notes: models.flatMap(({ notes }) => notes),
      };
      const setting = await modelOnMap({ ...whole, place: models.find(({ place }) => place)?.place }, choices);
      const { fromModel } = await import("../reconstruct/model/import.js");
      return withSetting(await fromModel(name, whole, { ...choices, pose: setting.pose }), setting);
    }
    const drawings = contents.flatMap((own) =>
      own.kind === "drawing" ? { name: baseName(own.name), drawing: own.drawing } : [],
    );
    const laid = await drawingsOnMap(
      drawings.map(({ drawing }) => drawing),
      choices,
    );
    const building = (await import("../reconstruct/drawing/import.js")).fromDrawings(
      drawings.map(({ name }, i) => ({ name, drawing: laid.drawings[i] })),
      { ...choices, layers: drawingRoles(choices.layers) },
      drawingRoles(kept.layers),
    );
    return withSetting(building, laid.setting);
  }
}
