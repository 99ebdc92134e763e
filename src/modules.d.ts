/** A function whose comments hold the bundled worker, a line in each. `scripts/build.mts` supplies it. */
declare module "worker-source" {
  export default function carrier(): void;
}
