import type { Role } from "./drawing.js";
import { anyOf, memoised, wordsOf } from "./name-words.js";

const DOOR =
  anyOf(`door dr$ portes?$ tur$ turen tuer tor$ tore$ (innen|aussen|haus|schiebe|dreh|glas|\\w+schutz)tue?r puerta opening ouverture (oe|o)ffnung
  hueco carpinter menuiser`);
const WINDOW = anyOf(`window \\w+windows?$ win$ wndw glaz glas curtain cwmg storefront fenetre vitr verre \\w*fenster
  \\w*verglas ventana vidrio cristal`);
const EITHER = anyOf("opening ouverture (oe|o)ffnung hueco carpinter menuiser");
const TREE = anyOf("trees?$ arbres?$ arbol baum baeume");

const WALL =
  anyOf(`\\w*walls?$ wall partition prtn murs?$ muros?$ cloison \\w*wand$ \\w*wae?nde$ \\w*mauer pared tabique cols?$
  column colonne pillar posts?$ pier poteau pilier pilar stue?tze sae?ule pfeiler foundation facade fassade fachada
  building bldg batiment gebae?ude edificio`);
const HATCH = anyOf("hatch patt schraff hachur sombread poche fill");
const CHAIR = anyOf("chair chaise stuhl stue?hle silla stool");
const FENCE =
  anyOf(`low$ bas$ bajo niedrig muret parapet brue?stung rail hral handrail balustr garde gelae?nder barand fence
  barrier hedge zaun cloture valla`);
const OBSTACLE = anyOf("obstac hindernis water$ pond pool");
/** What a room is for. A layer of that name holds the outlines of such rooms, or their fittings. */
const USE = anyOf(`office class.rooms?$ \\w{3,}rooms?$ meeting labs?$ laborator library storage stores?$ shops?$ retail
  supermarket coffee cafe canteen restaurant lounge lobby foyer reception halls?$ corridor auditori gym terrace toilet wc$
  kitchen bue?ros?$ lager$ flur$ kue?che bureaux?$ salles?$ couloir cuisine oficina aulas?$ despacho almacen pasillo cocina aseos?$ banos?$`);
const START = anyOf("distributions?$ spawn origins?$ start$");

/** The first that matches wins: notes about walls are no walls, and a low wall is low. */
const RULES: [Role, RegExp][] = [
  [
    "ignore",
    anyOf(`anno anntext text txt dim$ dims$ dimension note label tags?$ iden$ names?$ numbers?$ symb legend title ttlb
      sheet viewport vport defpoints hatch patt grid axis axes$ achse ejes?$ cotas?$ cotation cotes?$ bemass beschrift
      schraff hachur sombread cartouche cajetin plankopf nplt demo$ demol abbruch ceil clng plafond decke techo roof
      toit dach cubierta light lite$ eclairage beleucht ilumin elec elek hvac heating duct beams?$ header overhead ovhd above
      girder joist lintel stem$ footer footing fndn$ contour topo projection proyecc  signs?$ signage \\w*trae?ger$ unterzug poutre vigas?$ journey waypoint`),
  ],
  ["void", anyOf("voids?$ open.to.below vides?$ tremie luftraum deckenloch vacio doble.altura shafts?$")],
  [
    "entrance",
    anyOf("entrance entry entries exit entree sortie \\w*eingang \\w*ausgang zugang entrada salida access?$ acceso"),
  ],
  ["door", DOOR],
  ["glass", WINDOW],
  [
    "low",
    anyOf(`low$ bas$ bajo niedrig muret parapet bruestung brustung furn mobili meuble moe?bel moe?bl einricht mueble
      eqpm equip fixt pfix case$ casework cabinet counter desk tables?$ tisch mesa chair chaise stuhl silla seat sofa
      beds?$ bench banc  appliance shel[fv] plant(s|er|ers|ing)?$ plnt veget pflanz
      arbust shrub hedge trees?$ arbre arbol baum baeume rail hral handrail balustr garde gelae?nder barand fence
      barrier obstacle obstac hindernis `),
  ],
  ["wall", WALL],
  ["low", anyOf("sanit toilet wc$ kitchen water$ pond pool")],
  ["stair", anyOf("stair strs$ steps$ escalier escalera escalator \\w*treppe")],
  [
    "ignore",
    anyOf(
      "elevator evtr$ lifts?$ aufzug ascens north nivel scale plumb pipe texture finish tile frame border rahmen cadre marco flor$",
    ),
  ],
  ["gate", anyOf("gates?$ count(ing)?$ cordon screenline measurement comptage zae?hl conteo aforo")],
  ["floor", anyOf("floors?$ walkable walkway ground$ sol$ sols$ plancher \\w*boden$ suelo piso pavimento")],
  [
    "zone",
    anyOf("zone zona rooms?$ areas?$ spaces?$ pieces?$ local$ locaux raum$ rae?ume$ bereich salas?$ habitacion"),
  ],
  ["zone", USE],
  ["zone", START],
];

/** The role that the name of a layer or block suggests. */
export const roleOfName = memoised((name) => RULES.find(([, pattern]) => pattern.test(wordsOf(name)))?.[0]);

const names = (pattern: RegExp): ((name: string) => boolean) => memoised((name) => pattern.test(wordsOf(name)));

export const namesTree = names(TREE);
export const namesWalls = names(WALL);
export const namesHatch = names(HATCH);
export const namesChairs = names(CHAIR);
export const namesFence = names(FENCE);
export const namesObstacle = names(OBSTACLE);
export const namesUse = names(USE);
/** JuPedSim's areas in which people start. */
export const namesStart = names(START);

/** Whether a layer of doors may hold windows too. */
export const namesWindows = names(new RegExp(`${WINDOW.source}|${EITHER.source}`));
