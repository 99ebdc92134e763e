/** The bundled worker's script. `esbuild.config.mjs` supplies it. */
declare module "worker-source" {
  const script: string;
  export default script;
}
