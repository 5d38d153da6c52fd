<script setup lang="ts">
import MessageView from "../MessageView.vue";
import type { TrafficEntry } from "./traffic.js";

defineProps<{ traffic: TrafficEntry[]; isRedacted: boolean }>();
const selected = defineModel<TrafficEntry>();
</script>

<template>
  <section class="panel" aria-label="Traffic">
    <header>
      <h2>Traffic</h2>
      <span class="hint">{{ isRedacted ? "Sensitive fields are left out" : "Choose a message to see its fields" }}</span>
    </header>
    <p v-if="traffic.length === 0" class="hint empty">Start a payment, and each message appears here, decoded.</p>
    <button
      v-for="(entry, index) in traffic"
      :key="index"
      type="button"
      class="entry"
      :aria-current="entry === selected"
      @click="selected = entry"
    >
      <span class="way" :class="{ in: entry.isFromReader }">{{ entry.isFromReader ? "← in" : "out →" }}</span>
      <span>
        <b>{{ entry.message.tree.name ?? "Unknown" }}</b> <span class="hint">{{ entry.summary }}</span>
      </span>
      <span class="hint kind">{{ entry.message.tree.value }}</span>
    </button>
  </section>
  <section v-if="selected" class="panel" aria-label="Decoded">
    <header>
      <h2>{{ selected.message.tree.name ?? "Unknown" }}</h2>
      <span class="hint">{{ selected.message.tree.size }} bytes</span>
    </header>
    <MessageView :message="selected.message" />
  </section>
</template>

<style scoped>
.empty {
  padding: 64px 16px;
  border-top: 1px solid var(--vp-c-divider);
  text-align: center;
}

.entry {
  display: grid;
  grid-template-columns: 48px minmax(0, 1fr) auto;
  gap: 12px;
  align-items: baseline;
  width: 100%;
  padding: 4px 16px;
  border-top: 1px solid var(--vp-c-divider);
  outline-offset: -2px;
  font-family: inherit;
  font-size: 13px;
  text-align: left;
  overflow-wrap: anywhere;
}

.entry:hover {
  background: var(--vp-c-default-soft);
}

.entry[aria-current="true"] {
  background: var(--vp-c-brand-soft);
}

b {
  margin-right: 4px;
  font-weight: 600;
}

.way {
  color: var(--vp-c-purple-1);
  font: 600 12px var(--vp-font-family-mono);
}

.way.in {
  color: var(--vp-c-brand-1);
}

@media (max-width: 640px) {
  .kind {
    display: none;
  }
}
</style>
