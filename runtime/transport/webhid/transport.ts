import { DynaFlexError } from "../../errors.js";
import { isClaimed } from "../claim.js";
import type { Link, LinkEvents, Transport } from "../transport.js";
import type { UsbIds } from "../usb-ids.js";
import { type AskSerialNumber, Candidate, serialNumbers } from "./candidate.js";
import { allowedReaders, browserHid, type WebHid, type WebHidDevice } from "./devices.js";

export interface WebHidOptions {
  /** The reader to use, from `requestReader()` or `listReaders()`. By default the one that the user has allowed. */
  device?: WebHidDevice;
  /** Stands in for `navigator.hid`, in tests. */
  hid?: WebHid;
}

/** What a transport knows of the reader that it has opened. */
interface Identity {
  device: WebHidDevice;
  /** Not known of a reader that was alone on the page, or did not answer. */
  serialNumber: string | undefined;
  /** The devices that were plugged in beside it, and so are other readers. */
  neighbours: Set<WebHidDevice>;
}

/** Searches run one at a time, so that none passes over its reader while another is asking that reader's name. */
let searches: Promise<unknown> = Promise.resolve();

/**
 * The transport to one reader through WebHID, which shows no serial number and makes a new device of a reader after
 * each reset. So a page with several readers asks each for its serial number.
 */
export function webHidTransport(ids: UsbIds, ask: AskSerialNumber, options: WebHidOptions = {}): Transport {
  let ours: Identity | undefined;

  async function open(events: LinkEvents, { signal }: { signal?: AbortSignal } = {}): Promise<Link> {
    const hid = options.hid ?? browserHid();
    const readers = await allowedReaders(ids, hid);

    async function examine(device: WebHidDevice): Promise<Candidate> {
      const candidate = await Candidate.open(hid, device, signal);
      if (readers.length > 1 || ours?.neighbours.size) await candidate.identify(ask, signal);
      return candidate;
    }

    async function adopt(candidate: Candidate): Promise<Link> {
      const link = await candidate.handOver(events, signal);
      const { device, neighbours } = candidate;
      for (const other of [...readers, ...(ours?.neighbours ?? [])]) if (other !== device) neighbours.add(other);
      ours = { device, neighbours, serialNumber: ours?.serialNumber ?? serialNumbers.get(device) };
      return link;
    }

    async function findAgain(identity: Identity): Promise<Link> {
      const fitting = readers.filter((device) => !isClaimed(device) && recognise(identity, device) !== "no");
      const failures: unknown[] = [];
      for (const device of fitting) {
        const candidate = await examine(device).catch((error) => void failures.push(error));
        const isDecided = identity.serialNumber !== undefined || fitting.length === 1;
        if (candidate && isDecided && recognise(identity, device) === "yes") return adopt(candidate);
        await candidate?.close();
      }
      if (failures.length > 0) throw failures[0];
      const left = fitting.filter((device) => recognise(identity, device) !== "no");
      if (left.some((device) => recognise(identity, device) === "yes")) return adopt(await examine(onlyOne(left)));
      throw new DynaFlexError("noReader", "The reader is not back, or another Reader in this program has opened it.");
    }

    const known = ours;
    if (known && !readers.includes(known.device)) {
      const search = searches.then(() => findAgain(known));
      searches = search.catch(() => {});
      return search;
    }
    const candidate = await examine(known?.device ?? options.device ?? onlyOne(readers)).catch((error) => {
      throw error.code === "noReader" && !known && options.device ? outdated(error) : error;
    });
    return adopt(candidate);
  }
  return { open };
}

/** Whether a new device can be the reader of `identity`. One that has not answered may be a neighbour that is starting. */
function recognise(identity: Identity, device: WebHidDevice): "yes" | "no" | "mustAnswer" {
  const { neighbours, serialNumber } = identity;
  if (device.productId !== identity.device.productId || neighbours.has(device)) return "no";
  const others = [...neighbours].flatMap((neighbour) => serialNumbers.get(neighbour) ?? []);
  const found = serialNumbers.get(device);
  if (found === undefined) return serialNumber === undefined && others.length === 0 ? "yes" : "mustAnswer";
  return (serialNumber === undefined ? !others.includes(found) : found === serialNumber) ? "yes" : "no";
}

function onlyOne([reader, another]: WebHidDevice[]): WebHidDevice {
  if (!reader)
    throw new DynaFlexError("noReader", "No reader found. Plug it in, and call requestReader() from a click.");
  if (another) throw new DynaFlexError("severalReaders", "Several readers fit. Pass one as `device`.");
  return reader;
}

/** Not `noReader`, since no waiting brings that object back. */
function outdated(cause: DynaFlexError): DynaFlexError {
  const problem = "This `device` is from before the reader was unplugged or reset. Get it anew from listReaders().";
  return new DynaFlexError("openFailed", problem, { cause });
}
