/** A function whose comment holds the bundled worker, gzipped and in Base64. `scripts/build.mts` supplies it. */
declare module "worker-source" {
  export default function carrier(): void;
}
