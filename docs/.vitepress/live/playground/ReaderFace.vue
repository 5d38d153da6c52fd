<script setup lang="ts">
import { ref } from "vue";
import { type TestCardName, testCards } from "../../../../toolkit/simulator/index.js";
import type { Till } from "./till.js";

const { till } = defineProps<{ till: Till }>();
const { state } = till;
const card = ref<TestCardName>("visa");
const gestures = { tap: "Tap", insert: "Insert", swipe: "Swipe" } as const;
</script>

<template>
  <section class="reader" aria-label="Reader">
    <div class="lights" :class="{ lit: state.activity === 'paying' }"><i /><i /><i /><i /></div>
    <div class="screen" role="status" aria-label="Display">
      <template v-if="state.prompt?.kind === 'application'">
        {{ state.display.split("\n")[0] }}
        <button
          v-for="(choice, index) in state.prompt.choices"
          :key="index"
          type="button"
          class="button"
          @click="till.act((cardholder) => cardholder.chooseApplication(index))"
        >
          {{ choice }}
        </button>
      </template>
      <template v-else>{{ state.display || (state.activity === "paying" ? "Present a card to the reader" : state.product) }}</template>
    </div>
    <template v-if="!state.product">
      <div class="gestures">
        <button
          v-for="(label, gesture) in gestures"
          :key="gesture"
          type="button"
          class="button primary"
          :disabled="state.prompt?.kind !== 'card' || !state.prompt.accepts.includes(gesture)"
          @click="till.act((cardholder) => cardholder[gesture](card))"
        >
          {{ label }}
        </button>
      </div>
      <select v-model="card" aria-label="Test card">
        <option v-for="({ pan }, name) in testCards" :key="name" :value="name">Test card: {{ name }} ·· {{ pan.slice(-4) }}</option>
      </select>
    </template>
  </section>
</template>

<style scoped>
.reader {
  --vp-c-bg: #2b3138;
  --vp-c-text-1: #eef2f4;
  --vp-c-border: #48515b;
  display: grid;
  gap: 12px;
  padding: 14px 18px 18px;
  border: 1px solid #39414a;
  border-radius: 22px;
  background: linear-gradient(#2c333b, #1b2026);
  color: var(--vp-c-text-1);
  color-scheme: dark;
}

.lights {
  display: flex;
  justify-content: space-around;
}

.lights i {
  width: 22px;
  height: 4px;
  border-radius: 2px;
  background: #48515b;
}

.lit i:first-child {
  background: #52e08a;
  box-shadow: 0 0 8px #52e08a;
}

.screen {
  display: grid;
  gap: 6px;
  place-content: center;
  min-height: 150px;
  padding: 12px;
  border-radius: 8px;
  background: #0a1418;
  color: #bff5f2;
  font: 600 19px / 28px var(--vp-font-family-mono);
  letter-spacing: 0.04em;
  text-align: center;
  white-space: pre-line;
  overflow-wrap: anywhere;
}

.gestures {
  display: grid;
  grid-template-columns: repeat(3, 1fr);
  gap: 8px;
}
</style>
