<script setup lang="ts">
import { onMounted, onUnmounted, ref } from "vue";
import { LINKS, type LinkName } from "./links.js";
import ReaderFace from "./ReaderFace.vue";
import TrafficList from "./TrafficList.vue";
import { BEHAVIOURS, type Behaviour, Till } from "./till.js";

const till = new Till();
const { state } = till;
const amount = ref("12.50");
const currency = ref("USD");
const behaviour = ref<Behaviour>("Works as it should");
const link = ref<LinkName>("USB");

onMounted(() => till.simulate());
onUnmounted(() => till.close());
</script>

<template>
  <div class="columns">
    <div class="stack">
      <form class="panel padded till" aria-label="Till" @submit.prevent="till.pay(amount, currency, behaviour)">
        <label class="field">Amount <input v-model="amount" type="text" inputmode="decimal" autocomplete="off" /></label>
        <label class="field">
          Currency
          <select v-model="currency" name="currency">
            <option v-for="code in ['USD', 'EUR', 'GBP', 'JPY', 'KWD']" :key="code">{{ code }}</option>
          </select>
        </label>
        <label v-if="!state.product" class="field behaviour">
          The simulated reader
          <select v-model="behaviour" name="behaviour">
            <option v-for="(_, name) in BEHAVIOURS" :key="name">{{ name }}</option>
          </select>
        </label>
        <button type="submit" class="button primary" :disabled="state.activity !== 'idle'">Start payment</button>
        <button type="button" class="button" :disabled="state.activity !== 'paying'" @click="till.cancel()">Cancel</button>
      </form>
      <p v-if="state.error" class="notice failure" role="alert">{{ state.error }}</p>
      <ReaderFace :till="till" />
      <section v-if="state.result" class="notice" :class="{ read: state.result.isRead, warned: state.result.warnings.length > 0 }" aria-label="Result">
        <h2>{{ state.result.heading }}</h2>
        <p v-for="{ name, text } in state.result.warnings" :key="name" class="warning" role="alert">
          <code>{{ name }}</code> {{ text }}
        </p>
        <dl>
          <template v-for="(value, name) in state.result.lines" :key="name">
            <dt v-if="value">{{ name }}</dt>
            <dd v-if="value">{{ value }}</dd>
          </template>
        </dl>
      </section>
      <button v-if="state.product" type="button" class="button" :disabled="state.activity !== 'idle'" @click="till.simulate()">
        Back to the simulator
      </button>
      <div v-else class="connect">
        <label class="field">
          A real reader on
          <select v-model="link" name="link">
            <option v-for="(_, name) in LINKS" :key="name">{{ name }}</option>
          </select>
        </label>
        <button type="button" class="button" :disabled="state.activity !== 'idle'" @click="till.connect(link)">
          Connect a reader
        </button>
      </div>
      <p class="hint">
        This needs Chrome or Edge. Each link has been tested against a stand-in backed by the simulator, and not on a
        physical reader.
      </p>
    </div>
    <div class="stack">
      <TrafficList v-model="state.selected" :traffic="state.traffic" :is-redacted="Boolean(state.product)" />
    </div>
  </div>
</template>

<style scoped>
.live .till {
  grid-template-columns: minmax(0, 3fr) minmax(0, 2fr);
}

.live .notice.read {
  background: var(--vp-c-green-soft);
}

.live .notice.warned {
  background: var(--vp-c-warning-soft);
}

.connect {
  display: grid;
  grid-template-columns: minmax(0, 1fr) auto;
  gap: 12px;
  align-items: end;
}

.behaviour {
  grid-column: 1 / -1;
}

.live .warning {
  margin: 6px 0;
  font-weight: 500;
}

.warning code {
  display: block;
  color: var(--vp-c-warning-1);
}

dl {
  display: grid;
  grid-template-columns: auto 1fr;
  gap: 0 16px;
  margin: 4px 0 0;
  font-size: 13px;
}

dt {
  color: var(--vp-c-text-2);
  font-family: var(--vp-font-family-mono);
}

dd {
  margin: 0;
}
</style>
