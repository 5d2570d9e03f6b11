import { mean } from "./scenes.js";

export function rSquared(xs, ys) {
  const [dx, dy] = [xs, ys].map((values) => values.map((value) => value - mean(values)));
  const dot = (a, b) => a.reduce((sum, value, i) => sum + value * b[i], 0);
  return dot(dx, dy) ** 2 / (dot(dx, dx) * dot(dy, dy));
}

export function within(ring, [x, y]) {
  const crossed = ring.filter(([ax, ay], i) => {
    const [bx, by] = ring[(i + 1) % ring.length];
    return ay > y !== by > y && x < ax + ((bx - ax) * (y - ay)) / (by - ay);
  });
  return crossed.length % 2 === 1;
}
