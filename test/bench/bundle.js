import { fileURLToPath } from "node:url";
import { report } from "./measure.js";
import { tillPage, weigh } from "./page-weight.js";

const root = fileURLToPath(new URL("../..", import.meta.url));
const kilobytes = (size) => `${(size / 1000).toFixed(2)} kB`;

const ECHO_PAGE = `
import { echoCommand } from "dynaflex-sdk";
import { Connection } from "dynaflex-sdk/runtime";
import { requestReader, webhid } from "dynaflex-sdk/webhid";

const connection = await Connection.open(webhid({ device: await requestReader() }));
console.log(await connection.send(echoCommand, { data: Uint8Array.of(1) }));
`;

const till = await weigh(tillPage(), root, { splitting: true });
report("A page up to a payment over WebHID", "Under 55 kB gzipped", kilobytes(till.size), till.size < 55_000);
const echo = await weigh(ECHO_PAGE, root, { splitting: false });
report("A page that sends Echo over WebHID", "None", `${kilobytes(echo.size)} gzipped`);
