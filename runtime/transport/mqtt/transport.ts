import type { MqttClient } from "mqtt";
import { DynaFlexError } from "../../errors.js";
import { toHex } from "../../hex.js";
import { START_OF_MESSAGE } from "../../messages/envelope.js";
import { expectOptions } from "../../slips.js";
import { asAbsence } from "../absence.js";
import { type Carrier, type CarrierEvents, openCarrier } from "../carrier.js";
import { deliverWhole } from "../hex-text.js";
import { NETWORK_OPTIONS } from "../network-options.js";
import type { Transport } from "../transport.js";
import { planBrokerCarrier } from "./broker.js";
import {
  type MqttOptions,
  type MqttPlatform,
  type MqttVocabulary,
  readBaseTopic,
  readBroker,
  readStatus,
} from "./options.js";

/** A reader behind an MQTT broker, through the package mqtt. Each link is a connection of its own. */
export function mqttTransport(
  url: string | URL,
  options: MqttOptions,
  words: MqttVocabulary,
  platform: MqttPlatform,
): Transport {
  expectOptions(options, { ...NETWORK_OPTIONS, username: 1, password: 1, topic: 1 });
  const broker = readBroker(url, options, platform);
  const base = readBaseTopic(options.topic ?? broker.topic);
  const name = `the reader ${base} on ${broker.origin}`;
  const messageTopic = `${base}/${words.mqttMessageTopic}`;
  const statusTopic = `${base}/${words.mqttStatusTopic}`;
  const commandTopic = `${base}/${words.mqttCommandTopic}`;
  // Not every reader is known to leave a status. One that has left one is waited for, so that
  // after the broker restarts, no command is published before the reader is back to hear it.
  let leavesStatus = false;

  function follow(client: MqttClient, events: CarrierEvents): Carrier["write"] {
    let subscribed = false;
    let present = !leavesStatus;
    let isOpen = false;

    function openIfReady(): void {
      isOpen = subscribed && present;
      if (isOpen) events.opened();
    }

    function takeStatus(connected: boolean | undefined, retained: boolean): void {
      if (connected === undefined) return;
      leavesStatus ||= retained;
      present = connected;
      if (connected) openIfReady();
      else events.failed(offline(name, isOpen));
    }

    async function subscribe(): Promise<void> {
      // In two steps, so that a retained status has arrived by the time the second is confirmed.
      await client.subscribeAsync(statusTopic, { qos: 0 });
      await client.subscribeAsync(messageTopic, { qos: 0 });
      subscribed = true;
      openIfReady();
    }

    client.once("connect", () => subscribe().catch(events.failed));
    client.on("message", (topic, payload, { retain }) => {
      if (topic === statusTopic) takeStatus(readStatus(payload, words), retain);
      // The broker sets the flag only on what it kept from before this link: perhaps the last customer's card.
      else if (topic === messageTopic && !retain) {
        deliverWhole(payload[0] === START_OF_MESSAGE ? payload : payload.toString(), events);
      }
    });
    return async (message) => {
      // At most once: a higher QoS is stored and may be sent again.
      await client.publishAsync(commandTopic, toHex(message), { qos: 0, retain: false });
    };
  }

  return {
    open: async (events, { signal } = {}) => openCarrier(await planBrokerCarrier(broker, name, follow), events, signal),
  };
}

function offline(name: string, wasOpen: boolean): DynaFlexError {
  const advice = "its status says that it is offline. Check its power and its network.";
  if (wasOpen) return new DynaFlexError("disconnected", `Lost ${name}: ${advice}`);
  return asAbsence(new DynaFlexError("openFailed", `Cannot open ${name}: ${advice}`));
}
