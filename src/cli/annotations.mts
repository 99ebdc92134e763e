import { relative, resolve, sep } from "node:path";

export interface Annotation {
  readonly file: string;
  readonly line?: number;
  readonly title: string;
  readonly message: string;
}

const data = (text: string): string => text.replace(/[%\r\n]/g, encodeURIComponent);
const value = (text: string): string => text.replace(/[%\r\n:,]/g, encodeURIComponent);

/** Workflow commands, which GitHub shows beside the lines. It wants paths from the repository's root, where a job runs. */
export const annotationLines = (vault: string, annotations: readonly Annotation[]): string[] =>
  annotations.map(({ file, line = 1, title, message }) => {
    const path = relative(process.cwd(), resolve(vault, file)).replaceAll(sep, "/");
    return `::error file=${value(path)},line=${line},title=${value(title)}::${data(message)}`;
  });
