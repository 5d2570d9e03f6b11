/** Flags of what a person is doing with their body. */
export enum Pose {
  Sitting = 1,
  Carrying = 2,
  Eating = 4,
  /** These are only for drawing. */
  Wheeling = 8,
  OnTheGround = 16,
  Carried = 32,
}
