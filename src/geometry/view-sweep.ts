import type { ConvexMesh } from "./convex-mesh.js";

/**
 * Finds all that a point can see in a mesh, exactly, by narrowing a cone through one polygon after another. The cost
 * grows with what is seen, not with the size of the mesh. The eye must not lie exactly on an edge: see OFF_EDGE.
 */
export class ViewSweep {
  /** The visible pieces of boundary, anticlockwise, as ax, ay, bx, by relative to the eye. */
  pieces = new Float64Array(1024);
  /** The boundary edge that each piece lies on. */
  pieceEdges = new Int32Array(256);
  pieceCount = 0;
  private eyeX = 0;
  private eyeY = 0;

  constructor(private readonly mesh: ConvexMesh) {}

  look(x: number, y: number, polygon: number): void {
    const { mesh } = this;
    this.eyeX = x;
    this.eyeY = y;
    this.pieceCount = 0;
    for (let edge = mesh.firstEdge[polygon]; edge < mesh.firstEdge[polygon + 1]; edge++) {
      this.pass(edge, mesh.edgeStart[edge], mesh.edgeStart[mesh.edgeNext[edge]]);
    }
  }

  /** Looks through `edge`, between the rays that pass the vertices `right` and `left`. */
  private pass(edge: number, right: number, left: number): void {
    const { x, y, edgeTwin, edgeNext, edgeStart } = this.mesh;
    const entry = edgeTwin[edge];
    if (entry < 0) {
      this.addPiece(edge, right, left);
      return;
    }
    const { eyeX, eyeY } = this;
    const rightX = x[right] - eyeX;
    const rightY = y[right] - eyeY;
    const leftX = x[left] - eyeX;
    const leftY = y[left] - eyeY;
    let from = right;
    for (let exit = edgeNext[entry]; exit !== entry; exit = edgeNext[exit]) {
      const end = edgeStart[edgeNext[exit]];
      const endX = x[end] - eyeX;
      const endY = y[end] - eyeY;
      const pastRight = rightX * endY - rightY * endX > 0;
      if (edgeNext[exit] === entry || (pastRight && endX * leftY - endY * leftX <= 0)) {
        this.pass(exit, from, left);
        return;
      }
      if (!pastRight) continue;
      this.pass(exit, from, end);
      from = end;
    }
  }

  private addPiece(edge: number, right: number, left: number): void {
    if (this.pieceCount === this.pieceEdges.length) this.makeRoom();
    this.pieceEdges[this.pieceCount] = edge;
    this.project(edge, right, 4 * this.pieceCount);
    this.project(edge, left, 4 * this.pieceCount + 2);
    this.pieceCount++;
  }

  /** Stores where the ray past `vertex` meets `edge`. */
  private project(edge: number, vertex: number, at: number): void {
    const { x, y, edgeNext, edgeStart } = this.mesh;
    const a = edgeStart[edge];
    const b = edgeStart[edgeNext[edge]];
    const rayX = x[vertex] - this.eyeX;
    const rayY = y[vertex] - this.eyeY;
    const alongX = x[b] - x[a];
    const alongY = y[b] - y[a];
    const slant = rayX * alongY - rayY * alongX;
    const reach =
      vertex === a || vertex === b || slant === 0
        ? 1
        : ((x[a] - this.eyeX) * alongY - (y[a] - this.eyeY) * alongX) / slant;
    this.pieces[at] = rayX * reach;
    this.pieces[at + 1] = rayY * reach;
  }

  private makeRoom(): void {
    const { pieces, pieceEdges } = this;
    this.pieces = new Float64Array(2 * pieces.length);
    this.pieces.set(pieces);
    this.pieceEdges = new Int32Array(2 * pieceEdges.length);
    this.pieceEdges.set(pieceEdges);
  }
}

/** Added to an eye, this keeps it off the edges and sight lines that round numbers put it on. */
export const OFF_EDGE = { x: 1.2345e-6, y: 0.7071e-6 };
