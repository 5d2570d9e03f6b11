/** The exported page's player, which the build makes from src/app/page. */
declare module "virtual:player" {
  export const script: string;
  export const style: string;
  export const licences: string;
}
