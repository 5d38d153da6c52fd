<script setup lang="ts">
import { computed, ref } from "vue";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import MessageView from "../MessageView.vue";
import { PACKETS, readPasted } from "./pasted.js";
import { type Sample, samplesOf } from "./samples.js";

const { schema } = defineProps<{ schema: SchemaInfo }>();
const text = defineModel<string>("text", { required: true });
const type = defineModel<string>("type", { required: true });

const samples = samplesOf(schema);
const blobs = schema.types.filter(({ blob }) => blob);
const pasted = computed(() => readPasted(schema, text.value, type.value));
const sample = ref<Sample | "">("");

function load(): void {
  if (!sample.value) return;
  text.value = sample.value.hex;
  type.value = sample.value.type;
  sample.value = "";
}
</script>

<template>
  <div class="columns">
    <section class="panel padded pinned" aria-label="Input">
      <label class="field">
        Hex
        <textarea v-model="text" name="hex" rows="9" spellcheck="false" placeholder="AA 00 81 04 …" />
      </label>
      <p class="hint">Hex, Base64, a list of bytes, a dump, or lines of a log.</p>
      <label class="field">
        Read as
        <select v-model="type" name="type">
          <option value="">Messages, ARQCs and batch data</option>
          <option :value="PACKETS">HID reports</option>
          <option v-for="blob in blobs" :key="blob.name" :value="blob.name">{{ blob.title }}</option>
        </select>
      </label>
      <label class="field">
        Or load an example
        <select v-model="sample" name="sample" @change="load">
          <option value="">Choose…</option>
          <option v-for="(one, index) in samples" :key="index" :value="one">{{ one.label }}</option>
        </select>
      </label>
    </section>
    <div class="stack">
      <p v-if="pasted.readings.length === 0 && !pasted.passedOver" class="notice">Paste some hex, and its fields appear here.</p>
      <template v-for="({ message, error }, index) in pasted.readings" :key="index">
        <p v-if="error" class="notice failure" role="alert">{{ error }}</p>
        <section v-if="message" class="panel" aria-label="Decoded">
          <header>
            <h2>{{ message.tree.name ?? "Unknown" }}</h2>
            <span class="hint">{{ message.tree.value ? `${message.tree.value} · ` : "" }}{{ message.tree.size }} bytes</span>
          </header>
          <MessageView :message="message" />
        </section>
      </template>
      <p v-if="pasted.passedOver" class="notice">Lines passed over, as they hold no message: {{ pasted.passedOver }}</p>
      <p v-if="pasted.more" class="notice">{{ pasted.more }} more are not shown. <code>dynaflex decode</code> reads a whole log.</p>
    </div>
  </div>
</template>
