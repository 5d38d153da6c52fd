<script setup lang="ts">
import { computed, ref, shallowRef, watch } from "vue";
import { toHex } from "../../../../runtime/hex.js";
import type { SchemaInfo } from "../../../../runtime/metadata/items.js";
import CodeBox from "../CodeBox.vue";
import FormControl from "./FormControl.vue";
import { buildFrom, type Recipe, recipesOf } from "./requests.js";

const { schema } = defineProps<{ schema: SchemaInfo }>();
defineEmits<{ decode: [hex: string] }>();

const recipes = recipesOf(schema);
const recipe = shallowRef(Object.values(recipes).flat()[0] as Recipe);
const controls = ref(recipe.value.form());
watch(recipe, (next) => {
  controls.value = next.form();
});
const built = computed(() => buildFrom(recipe.value, controls.value));
</script>

<template>
  <div class="columns even">
    <section class="panel padded" aria-label="Form">
      <label class="field">
        Request
        <select v-model="recipe" name="request">
          <optgroup v-for="(group, heading) in recipes" :key="heading" :label="heading">
            <option v-for="one in group" :key="one.label" :value="one">{{ one.label }}</option>
          </optgroup>
        </select>
      </label>
      <p v-if="recipe.doc" class="hint">{{ recipe.doc }}</p>
      <FormControl v-for="control in controls" :key="`${recipe.label} ${control.name}`" :control="control" />
      <p v-if="controls.length === 0" class="hint">It has no parameters.</p>
    </section>
    <div class="stack pinned">
      <p v-if="built.error !== undefined" class="notice failure" role="alert">{{ built.error }}</p>
      <template v-else>
        <CodeBox title="TypeScript" :code="built.source" typescript />
        <CodeBox title="Hex" :code="toHex(built.bytes)" />
        <div class="buttons">
          <button type="button" class="button" @click="$emit('decode', toHex(built.bytes))">Decode these bytes</button>
        </div>
      </template>
    </div>
  </div>
</template>
