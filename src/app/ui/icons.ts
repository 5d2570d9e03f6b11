const PATHS = {
  play: "M4.5 2.8v10.4L13 8z",
  pause: "M5.2 3v10M10.8 3v10",
  step: "M3.5 3.5v9L10 8zM12.5 3.5v9",
  end: "M2 4v8l5-4zM7.5 4v8l5-4zM14 4v8",
  restart: "M3 8a5 5 0 1 0 1.7-3.8L2.8 6M2.8 2.8V6H6",
  open: "M2 12.5v-9h4l1.5 2H14v7z",
  download: "M8 2.5v8M4.8 7.5 8 10.7l3.2-3.2M3 13.5h10",
  help: "M5.7 5.8a2.3 2.3 0 1 1 3.5 2C8.4 8.3 8 8.7 8 9.7M8 12.5v.1",
  close: "m4 4 8 8m0-8-8 8",
  next: "M3 8h10M9 4l4 4-4 4",
  plus: "M8 3v10M3 8h10",
  point: "M4 2.5 12.5 8l-4 1-2 4z",
  split: "M2.5 3.5h11v9h-11zM8 3.5v9",
  eye: "M1.5 8Q8 .5 14.5 8 8 15.5 1.5 8zM8 6.5a1.5 1.5 0 1 0 0 3 1.5 1.5 0 0 0 0-3z",
  link: "M6.5 9.5l3-3M7 4.5l1-1a3 3 0 0 1 4.5 4.5l-1 1M9 11.5l-1 1A3 3 0 0 1 3.5 8l1-1",
  record: "M8 4a4 4 0 1 0 0 8 4 4 0 0 0 0-8z",
} as const;
export type IconName = keyof typeof PATHS;

export function icon(name: IconName): SVGSVGElement {
  const namespace = "http://www.w3.org/2000/svg";
  const svg = document.createElementNS(namespace, "svg");
  const path = document.createElementNS(namespace, "path");
  svg.setAttribute("viewBox", "0 0 16 16");
  svg.setAttribute("class", "icon");
  svg.ariaHidden = "true";
  path.setAttribute("d", PATHS[name]);
  svg.append(path);
  return svg;
}
