/** Where Wellspring keeps the texts behind checksums, its journal and its caches. */
export const STORE = ".wellspring";

export const MANIFEST = ".golden-master.yaml";
