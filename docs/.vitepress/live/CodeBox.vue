<script setup lang="ts">
import { computed, ref, watch } from "vue";
import { tokensOf } from "./highlight.js";

const props = defineProps<{ title: string; code: string; typescript?: boolean }>();
const tokens = computed(() => (props.typescript ? tokensOf(props.code) : [{ text: props.code, kind: undefined }]));
const label = ref("Copy");
watch(tokens, () => {
  label.value = "Copy";
});

async function copy(): Promise<void> {
  try {
    await navigator.clipboard.writeText(props.code);
    label.value = "Copied";
  } catch {
    label.value = "Select it to copy";
  }
}
</script>

<template>
  <section class="panel" :aria-label="title">
    <header>
      <h2>{{ title }}</h2>
      <button type="button" class="button small" @click="copy">{{ label }}</button>
    </header>
    <pre><span v-for="(token, index) in tokens" :key="index" :class="token.kind">{{ token.text }}</span></pre>
  </section>
</template>

<style scoped>
pre {
  margin: 0;
  padding: 12px 16px;
  border-top: 1px solid var(--vp-c-divider);
  background: var(--vp-c-bg-alt);
  font: 13px / 21px var(--vp-font-family-mono);
  white-space: pre-wrap;
  overflow-wrap: anywhere;
}

.keyword {
  color: var(--vp-c-purple-1);
}

.string {
  color: var(--vp-c-green-1);
}

.number {
  color: var(--vp-c-indigo-1);
}
</style>
