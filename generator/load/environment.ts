import { delimiter } from "node:path";

/** The folders that DYNAFLEX_OVERLAY lists, as PATH would, if there are any. */
export function overlaysInEnvironment(): string[] | undefined {
  const folders = (process.env.DYNAFLEX_OVERLAY ?? "")
    .split(delimiter)
    // Windows' `set` keeps the quotes around a value, and a space before `&&`.
    .map((folder) => folder.trim().replace(/^"(.*)"$/, "$1"))
    .filter((folder) => folder !== "");
  return folders.length > 0 ? folders : undefined;
}
