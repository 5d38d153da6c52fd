<script setup lang="ts">
import { ref } from "vue";
import { schema } from "../protocol.js";
import HexDecoder from "./HexDecoder.vue";
import RequestBuilder from "./RequestBuilder.vue";
import { samplesOf } from "./samples.js";

const isBuilding = ref(false);
const text = ref(new URLSearchParams(location.search).get("hex") ?? samplesOf(schema)[0]?.hex ?? "");
const type = ref("");

function decode(hex: string): void {
  text.value = hex;
  type.value = "";
  isBuilding.value = false;
}
</script>

<template>
  <div class="stack">
    <div class="buttons">
      <button type="button" class="button" :aria-pressed="!isBuilding" @click="isBuilding = false">Decode hex</button>
      <button type="button" class="button" :aria-pressed="isBuilding" @click="isBuilding = true">Build a request</button>
    </div>
    <KeepAlive>
      <RequestBuilder v-if="isBuilding" :schema="schema" @decode="decode" />
      <HexDecoder v-else v-model:text="text" v-model:type="type" :schema="schema" />
    </KeepAlive>
  </div>
</template>
