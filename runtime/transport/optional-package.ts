import { DynaFlexError } from "../errors.js";

/** Loads a package that users install only if they need it. `load` is a literal `import()`, which bundlers can see. */
export async function loadOptionalPackage<Module>(name: string, load: () => Promise<Module>): Promise<Module> {
  try {
    return await load();
  } catch (cause) {
    const { code, message } = cause as Error & { code?: string };
    const absent = code?.endsWith("MODULE_NOT_FOUND") && message.includes(`'${name}'`);
    const state = absent ? "is not installed" : "could not be loaded";
    const text = `This transport needs the package "${name}", which ${state}. Run: npm install ${name}`;
    throw new DynaFlexError("missingPackage", text, { cause });
  }
}
