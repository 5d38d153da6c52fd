import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { join } from "node:path";
import { scratchFolder } from "./processes.js";

/** A new authority, and certificates from it for a server on loopback, one named reader.test, and a client. One more is from a subordinate authority. */
export function makeCertificates() {
  const folder = scratchFolder();
  function make(name: string, ...extra: string[]) {
    const files = { certFile: join(folder, `${name}.pem`), keyFile: join(folder, `${name}.key`) };
    const request = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -days 2 -subj /CN=${name}`;
    const args = [...request.split(" "), "-out", files.certFile, "-keyout", files.keyFile, ...extra];
    execFileSync("openssl", args, { stdio: "pipe" });
    return { ...files, cert: readFileSync(files.certFile), key: readFileSync(files.keyFile) };
  }
  const authority = make("authority");
  const signed = ["-CA", authority.certFile, "-CAkey", authority.keyFile, "-addext", "basicConstraints=CA:FALSE"];
  const subordinate = make("subordinate", "-CA", authority.certFile, "-CAkey", authority.keyFile);
  const bySubordinate = ["-CA", subordinate.certFile, "-CAkey", subordinate.keyFile, ...signed.slice(4)];
  return {
    authority,
    subordinate,
    belowSubordinate: make("below", ...bySubordinate, "-addext", "subjectAltName=IP:127.0.0.1"),
    loopback: make("loopback", ...signed, "-addext", "subjectAltName=IP:127.0.0.1"),
    named: make("named", ...signed, "-addext", "subjectAltName=DNS:reader.test"),
    client: make("client", ...signed),
  };
}
