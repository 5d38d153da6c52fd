// Whole programs, each in a process of its own that must end by itself.
import { execFile } from "node:child_process";
import { closeSync, copyFileSync, readdirSync, readFileSync, statSync } from "node:fs";
import { promisify } from "node:util";
import { toHex } from "dynaflex-sdk/runtime";
import { readers } from "./bench.js";
import { gadget, setProductId } from "./sockets.js";
import { timeoutMs, until } from "./waiting.js";

const SDK = "node_modules/dynaflex-sdk";
const [ROOT, USER, PLUGDEV] = [0, 1000, 46];
const [first] = readers;

function node(parameters: string[], uid = ROOT, gid = uid) {
  return new Promise<{ status: unknown; stdout: string; stderr: string }>((resolve) => {
    execFile("node", parameters, { uid, gid, timeout: timeoutMs, killSignal: "SIGKILL" }, (error, stdout, stderr) =>
      resolve({ status: error ? (error.code ?? error.signal) : 0, stdout, stderr }),
    );
  });
}

const till = (uid?: number, gid?: number) => node(["till.mjs"], uid, gid);
const udevadm = async (...parameters: string[]) => (await promisify(execFile)("udevadm", parameters)).stdout;

function dynaflex(...parameters: string[]) {
  const { bin } = JSON.parse(readFileSync(`${SDK}/package.json`, "utf8"));
  return node([`${SDK}/${bin.dynaflex}`, ...parameters]);
}

/** What udev has made of a device node, once it is done with it. */
async function accessTo(path: string) {
  await udevadm("wait", "--settle", path);
  const { mode, gid } = statSync(path);
  const isTagged = /^CURRENT_TAGS=.*:uaccess:/m.test(await udevadm("info", "--query=property", path));
  return { mode: (mode & 0o777).toString(8), isPlugdev: gid === PLUGDEV, isTagged };
}

export const programScenarios = {
  exit: () => till(),

  async exitAfterUnplug() {
    const ignored = first.ignoreRequest();
    const result = till();
    await Promise.race([ignored, result]);
    await first.unplug();
    return result.finally(() => first.plug());
  },

  listCommand: async () => ({ ...(await dynaflex("list")), path: first.path }),

  async payCommand() {
    const result = await dynaflex("pay", "12.50", "--timeout", "240");
    const { amount, bytes } = first.simulated.arqcs.at(-1) ?? {};
    return { ...result, amount, arqc: bytes && toHex(bytes) };
  },

  withoutRule: async () => ({ ...(await till(USER, PLUGDEV)), path: first.path }),

  // The steps of the guide.
  async withRule() {
    copyFileSync(`${SDK}/udev/70-dynaflex.rules`, "/etc/udev/rules.d/70-dynaflex.rules");
    await udevadm("control", "--reload");
    await first.unplug();
    await first.plug();
    await udevadm("wait", "--settle", first.path);
    return { member: await till(USER, PLUGDEV), outsider: await till(USER) };
  },

  async ruleByProduct() {
    await first.unplug();
    const access: Record<string, unknown> = {};
    const hidraw = async () => readdirSync("/dev").find((name) => name.startsWith("hidraw"));
    for (const productId of ["2020", "2021", "2022", "2023", "2024", "2025"]) {
      setProductId(0, productId);
      const socket = gadget(0);
      closeSync(socket.connect());
      access[productId] = await accessTo(`/dev/${await until(hidraw)}`);
      socket.disconnect();
      await until(async () => !(await hidraw()));
      await udevadm("settle");
    }
    return access;
  },
};
