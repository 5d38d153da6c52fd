import { DynaFlexError } from "../errors.js";
import { OPEN_TIMEOUT_MS } from "./carrier.js";

/** The text of a PEM file, or its bytes. */
type Pem = string | Uint8Array;

/** How to trust the other end of a TLS connection, and prove who this end is. Node only. */
export interface TlsOptions {
  /**
   * The certificate authorities to trust, in place of the public ones: the whole chain, up to the root. Like `cert` and
   * `key`, it is refused in a page and with an unencrypted URL.
   */
  ca?: Pem | readonly Pem[];
  /** The client's certificate, for mutual TLS. It needs `key`. */
  cert?: Pem;
  /** The private key of `cert`. */
  key?: Pem;
  /** Opens an encrypted `key`. */
  passphrase?: string;
  /** The name or IP address that the server's certificate must bear, if that is not the URL's host. */
  servername?: string;
  /** `false` accepts any certificate, so that anyone on the network can pose as the server. Default `true`. */
  rejectUnauthorized?: boolean;
}

/** What WebSocket and MQTT connections have in common. */
export interface NetworkOptions extends TlsOptions {
  /** How long opening may take. Default 8,000. The `timeoutMs` of `Reader.open` also applies. */
  connectTimeoutMs?: number;
  /**
   * How often to ping the other end, to notice that it has died. 0 turns it off. Default 10,000.
   *
   * A WebSocket reader is dropped after two unanswered pings, but a page cannot ping one. MQTT rounds this up to seconds,
   * and drops a broker after 1.5 times that. Both allow a second more for each 8 kB of a long message on its way.
   */
  keepAliveMs?: number;
}

export const NETWORK_OPTIONS = {
  connectTimeoutMs: 1,
  keepAliveMs: 1,
  ca: 1,
  cert: 1,
  key: 1,
  passphrase: 1,
  servername: 1,
  rejectUnauthorized: 1,
} as const;

/** A checked address and its options. */
export interface Endpoint {
  url: URL;
  /** The scheme, host and port: all of the URL that is safe to print. */
  origin: string;
  connectTimeoutMs: number;
  keepAliveMs: number;
  /** Only for a URL that uses TLS. */
  tls?: Omit<TlsOptions, "ca" | "cert" | "key"> & { ca?: string[]; cert?: string; key?: string };
}

/** Checks a URL, which must have one of `schemes`, and its options. No error repeats the URL: it may hold a password. */
export function readEndpoint(address: string | URL, schemes: readonly string[], options: NetworkOptions): Endpoint {
  const url = parseUrl(address);
  if (!url?.hostname || !schemes.includes(url.protocol.slice(0, -1))) {
    const starts = schemes.map((scheme) => `${scheme}://`).join(" or ");
    throw invalid("url", `must start with ${starts}, then a host and perhaps a port, as in ${schemes[0]}://192.0.2.7`);
  }
  // A password with a bare / ? or # is cut in two by the parser, and its first half would print as the port.
  if (`${url.pathname}${url.search}${url.hash}`.includes("@")) {
    throw invalid("url", "has an @ after its host. Write it as %40, and percent-encode any password");
  }
  if (url.href.includes("#")) throw invalid("url", "must not have a #");
  const secure = url.protocol === "wss:" || url.protocol === "mqtts:";
  const tlsOption = firstTlsOption(options);
  if (tlsOption && !secure) throw invalid(tlsOption, `is for TLS, but ${url.protocol}// is not encrypted`);
  return {
    url,
    origin: `${url.protocol}//${url.host}`,
    connectTimeoutMs: readMilliseconds("connectTimeoutMs", options.connectTimeoutMs ?? OPEN_TIMEOUT_MS, 1),
    keepAliveMs: readMilliseconds("keepAliveMs", options.keepAliveMs ?? 10_000, 0),
    tls: secure ? readTls(options) : undefined,
  };
}

/** The name of a TLS option that is set, if any is. */
function firstTlsOption(options: TlsOptions): string | undefined {
  return (["ca", "cert", "key", "passphrase", "servername"] as const).find((name) => options[name] !== undefined);
}

/** In a browser, which owns TLS, an option that is ignored would promise a check that never happens. */
export function refuseTlsOptions(options: TlsOptions): void {
  const name = options.rejectUnauthorized === false ? "rejectUnauthorized" : firstTlsOption(options);
  if (name) throw invalid(name, "cannot be set by a page. Install the certificates in the browser");
}

/** Whether nothing answers at an address, as while a reader or the network is still starting. */
export function isUnreachable({ code }: Error & { code?: unknown }): boolean {
  return /^E(CONNREFUSED|HOSTUNREACH|HOSTDOWN|NETUNREACH|NETDOWN|TIMEDOUT|NOTFOUND|AI_AGAIN)$/.test(String(code));
}

/** Checks a time. The ceiling, 18 hours, is the longest keep-alive that MQTT can express. */
export function readMilliseconds(path: string, value: number, least: number): number {
  if (typeof value === "number" && value >= least && value <= 65_535_000) return value;
  throw invalid(path, `must be a number of milliseconds from ${least} to 65535000`);
}

/** What to do about a failure of TLS, if `cause` is one. */
export function adviseOnTls(cause: Error & { code?: unknown }): string | undefined {
  const code = String(cause.code);
  if (code === "ERR_TLS_CERT_ALTNAME_INVALID") return "Give the name in its certificate as `servername`.";
  if (/CERT_HAS_EXPIRED|CERT_NOT_YET_VALID/.test(code)) return "Check its certificate's dates and this clock.";
  if (code.startsWith("ERR_OSSL")) return "Check that `cert`, `key` and `passphrase` belong together.";
  if (/alert/i.test(cause.message)) return "It may want a client certificate that it trusts, as `cert` and `key`.";
  if (/SELF_SIGNED|UNABLE_TO_(GET|VERIFY)/.test(code))
    return "Give every authority above its certificate, up to the root, as `ca`.";
  return code === "EPROTO" || code.startsWith("ERR_SSL") ? "Check that it speaks TLS on this port." : undefined;
}

/** The error for an option that cannot be used. */
export function invalid(path: string, fault: string): DynaFlexError {
  return new DynaFlexError("invalidValue", `\`${path}\` ${fault}.`, { path });
}

function parseUrl(address: string | URL): URL | undefined {
  try {
    return new URL(address);
  } catch {
    return undefined;
  }
}

function readTls({ ca, cert, key, passphrase, servername, rejectUnauthorized }: TlsOptions): Endpoint["tls"] {
  if (cert === undefined && key !== undefined) throw invalid("cert", "is needed with `key`");
  if (key === undefined && cert !== undefined) throw invalid("key", "is needed with `cert`");
  return {
    ca: ca === undefined ? undefined : [ca].flat().map((pem) => readPem("ca", pem)),
    cert: cert === undefined ? undefined : readPem("cert", cert),
    key: key === undefined ? undefined : readPem("key", key),
    passphrase,
    servername,
    rejectUnauthorized: rejectUnauthorized !== false,
  };
}

/** Node ignores a `ca` that is not PEM, and then blames the server's certificate. */
function readPem(path: string, pem: Pem): string {
  const text = ArrayBuffer.isView(pem) ? new TextDecoder().decode(pem) : String(pem);
  if (text.includes("-----BEGIN ")) return text;
  throw invalid(path, "must be the contents of a PEM file, with its -----BEGIN line, not a path or DER");
}
