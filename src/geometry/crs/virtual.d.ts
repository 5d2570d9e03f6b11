/** The register of coordinate systems as JSON, which the build makes with `packRegister`. */
declare module "virtual:crs-register" {
  const json: string;
  export default json;
}
