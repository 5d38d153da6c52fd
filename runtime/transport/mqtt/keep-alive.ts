import type { MqttClient } from "mqtt";
import { SLOWEST_RATE } from "../hex-text.js";

/**
 * A ping and its answer wait behind a long message, and the package mqtt then takes the broker for dead. This excuses
 * a broker that is sending, or may still be reading. Gives the function to call with the size of each publish.
 */
export function bearWithLongMessages(client: MqttClient): (bytes: number) => void {
  const giveUp = client.onKeepaliveTimeout.bind(client);
  let [heardAt, readBy] = [0, 0];
  client.stream.on("data", () => {
    heardAt = performance.now();
  });
  // The package calls it half a period after an unanswered ping, and each half period from then on.
  client.onKeepaliveTimeout = (): void => {
    const pingedAt = performance.now() - client.keepalive * 500;
    if (Math.max(heardAt, readBy) > pingedAt) client.sendPing();
    else giveUp();
  };
  return (bytes): void => {
    readBy = Math.max(readBy, performance.now()) + bytes / SLOWEST_RATE;
  };
}
