<script setup lang="ts">
import { useId } from "vue";
import type { Control } from "./form.js";

defineProps<{ control: Control }>();
const id = useId();
</script>

<template>
  <fieldset v-if="control.kind === 'group' || control.kind === 'list'">
    <legend>
      <input v-if="control.kind === 'group' && control.optional" :id="id" v-model="control.isOn" type="checkbox" />
      <label :for="id">{{ control.name }}</label>
      <span v-if="control.tag" class="tag">{{ control.tag }}</span>
    </legend>
    <p v-if="control.doc" class="hint">{{ control.doc }}</p>
    <template v-if="control.kind === 'list' || control.isOn">
      <FormControl v-for="(inner, index) in control.controls" :key="index" :control="inner" />
    </template>
    <div v-if="control.kind === 'list'" class="buttons">
      <button type="button" class="button small" @click="control.controls.push(control.newItem())">Add an item</button>
      <button type="button" class="button small" :disabled="!control.controls.length" @click="control.controls.pop()">
        Remove the last
      </button>
    </div>
  </fieldset>
  <div v-else class="control">
    <span>
      <label :for="id">{{ control.name }}</label>
      <span v-if="control.tag" class="tag">{{ control.tag }}</span>
    </span>
    <select v-if="control.kind === 'choice'" :id="id" v-model="control.text">
      <option v-if="control.optional" value="">(absent)</option>
      <option v-for="choice in control.choices" :key="choice">{{ choice }}</option>
    </select>
    <input
      v-else
      :id="id"
      v-model="control.text"
      type="text"
      autocomplete="off"
      spellcheck="false"
      :placeholder="control.optional ? `optional ${control.format}` : control.format"
    />
    <p v-if="control.doc" class="hint">{{ control.doc }}</p>
  </div>
</template>

<style scoped>
fieldset {
  display: grid;
  gap: 12px;
  min-width: 0;
  padding: 6px 12px 12px;
  border: 1px solid var(--vp-c-divider);
  border-radius: 8px;
}

legend {
  padding: 0 6px;
}

legend input {
  margin: 0 6px 0 0;
  vertical-align: middle;
}

.control {
  display: grid;
  grid-template-columns: repeat(auto-fit, minmax(max(150px, 45%), 1fr));
  gap: 2px 12px;
  align-items: center;
}

.control .hint {
  grid-column: 1 / -1;
}

label {
  font-size: 14px;
  font-weight: 500;
  overflow-wrap: anywhere;
}

.tag {
  margin-left: 6px;
  color: var(--vp-c-brand-1);
  font: 12px var(--vp-font-family-mono);
}
</style>
