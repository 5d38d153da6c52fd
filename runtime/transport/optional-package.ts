import { DynaFlexError } from "../errors.js";

/** A package with a binary finds it beside its own files, which a bundle leaves behind. */
export function adviseOnBundling(name: string): string {
  return `If this program is bundled, as in Electron, mark "${name}" as external and ship it beside the bundle.`;
}

/** Loads a package that users install only if they need it. `load` is a literal `import()`, which bundlers can see. */
export async function loadOptionalPackage<Module>(
  name: string,
  load: () => Promise<Module>,
  install = `npm install ${name}`,
): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    const { code, message } = cause as Error & { code?: unknown };
    const absent = String(code).endsWith("MODULE_NOT_FOUND") && message.includes(`'${name}'`);
    const problem = `This transport needs the package "${name}", which ${absent ? "is not installed" : "could not be loaded"}.`;
    const text = `${problem} Run: ${install}${absent ? "" : `. ${adviseOnBundling(name)}`}`;
    throw new DynaFlexError("missingPackage", text, { cause });
  }
}
