/** The bundled worker, which `scripts/build.mts` supplies. */
declare module "worker-source" {
  const source: string;
  export default source;
}
