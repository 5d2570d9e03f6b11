import { anyOf, memoised, wordsOf } from "./name-words.js";

/** What carries people. */
export const RIDE_KINDS = ["lift", "escalator", "travelator"] as const;
export type RideKind = (typeof RIDE_KINDS)[number];

/** One machine of a model. All of its parts share this object. */
export interface Ride {
  kind: RideKind;
  name: string;
  /** People, if the file says. */
  capacity?: number;
}

/** Each kind's words, in Latin letters and in others. The first that matches wins: 扶手电梯 is no lift. */
const KINDS: [RideKind, RegExp, RegExp][] = [
  [
    "travelator",
    anyOf(`trav[eo]ll?ator moving.?(side)?walk autowalk fahrsteig rollsteig (trottoir|tapis).roulant rolpad
      (pasillo|anden|rampa|cinta).(movil|mecanic|rodante) tappeto.mobile esteira.rolante`),
    /траволатор|自动人行道|動く歩道/i,
  ],
  [
    "escalator",
    anyOf(`escalator escl$ moving.stair (roll|fahr)treppe roltrap escaliers?.(mecanique|roulant)
      escaleras?.(mecanica|electrica) scal[ae].mobil escadas?.rolante`),
    /эскалатор|扶梯|扶手电梯|エスカレータ|에스컬레이터/i,
  ],
  [
    "lift",
    anyOf(`elevator evtr$ (personen|goederen)?lift(s|en|shaft|schacht)?$ hoistway \\w*aufzue?g fahrstue?hl ascenseur
      ascensor elevador`),
    /лифт(?!ов)|电梯(?!厅)|エレベータ(?!ー?ホール)|엘리베이터/i,
  ],
];

/** What only belongs to a ride, lies beside one, or lifts something other than people. */
const OTHER = anyOf(`lobby lobbies halls?$ foyer vestib \\w*vorraum palier landing corridor \\w*flur$ to$ zum$ vers$
  machine \\w*maschin maquina motor control pits?$ \\w*grube overrun counterweight buttons?$ call$ panel signs?$ signage
  doors?$ \\w*tue?r(en)?$ portes?$ puerta walls?$ \\w*wand$ beams?$ (hand|guard)?rail balustr steps?$ treads?$ cladding
  text txt anno dims?$ iden$ tags?$ notes?$ labels?$ stairs.(and.)?(lifts|elevators|escalators) stair.(lift|elevator)
  (lifts|elevators|escalators).(and.)?stairs fork scissor dock pump station$ desk table chair dumb`);

/** The kind of ride that a name mentions. */
export const rideMentioned = memoised(
  (name) => KINDS.find(([, latin, other]) => latin.test(wordsOf(name)) || other.test(name))?.[0],
);

/** The kind of ride that a name says a thing is. A lift lobby is none. */
export const rideOfName = memoised((name) => (OTHER.test(wordsOf(name)) ? undefined : rideMentioned(name)));

/** On a plan "ELEV" is an elevation, unless it is all that a room is called. */
export const rideOfRoom = (name = ""): RideKind | undefined =>
  /^elev\.? ?#?[a-z]?\d?$/i.test(name.trim()) ? "lift" : rideOfName(name);

/** EN 81 rates a car at this many kilograms for each person. */
export const PERSON_KG = 75;

/** From a name such as "Lift 13 persons" or "Aufzug 630 kg". */
export function capacityInName(name: string): number | undefined {
  const people = name.match(/(?<![\d.,])(\d{1,2})[ -]?(?:pers|people|passengers)/i);
  const load = name.match(/(?<![\d.,])(\d{3,4}) ?kg/i);
  return people ? Number(people[1]) : load ? Math.floor(Number(load[1]) / PERSON_KG) : undefined;
}
