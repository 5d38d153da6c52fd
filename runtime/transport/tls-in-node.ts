import { isIP } from "node:net";
import { checkServerIdentity, type PeerCertificate } from "node:tls";
import type { Endpoint } from "./network-options.js";

/** The options for Node's TLS. A handshake may not name an IP address, and Node 26 refuses to, so that is only checked. */
export function tlsInNode(tls: Endpoint["tls"]): object {
  const { servername, ...others } = tls ?? {};
  if (!servername || !isIP(servername)) return { ...tls };
  return {
    ...others,
    checkServerIdentity: (_: string, certificate: PeerCertificate) => checkServerIdentity(servername, certificate),
  };
}
