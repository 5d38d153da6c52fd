import { fileURLToPath } from "node:url";

/** An overlay that adds, marks and corrects one of everything. */
export const OVERLAY = fileURLToPath(new URL("overlay", import.meta.url));
