<script setup lang="ts">
import { shallowRef, useTemplateRef } from "vue";
import { type MessageLayout, type Row, roleOf, rowAt } from "./message-layout.js";

defineProps<{ message: MessageLayout }>();
const active = shallowRef<Row>();
const dump = useTemplateRef("dump");

/** Lights up a field's bytes, and brings them into view without moving the page. */
function point(row: Row): void {
  active.value = row;
  const pane = dump.value;
  const first = pane?.children[row.node.offset];
  if (!pane || !(first instanceof HTMLElement)) return;
  const above = first.offsetTop - pane.scrollTop;
  if (above < 0 || above + first.offsetHeight > pane.clientHeight) pane.scrollTop = first.offsetTop - 30;
}
</script>

<template>
  <div class="message" @pointerleave="active = undefined">
    <div ref="dump" class="bytes">
      <span
        v-for="(byte, offset) in message.bytes"
        :key="offset"
        :class="roleOf(offset, active)"
        @pointerenter="active = rowAt(offset, message.rows)"
        >{{ `${byte} ` }}</span
      >
    </div>
    <div class="tree" role="tree" aria-label="Fields">
      <div
        v-for="(row, index) in message.rows"
        :key="index"
        class="row"
        role="treeitem"
        tabindex="0"
        :aria-level="row.depth + 1"
        :class="{ active: row === active, unknown: row.node.name === null }"
        @pointerenter="point(row)"
        @focus="point(row)"
      >
        <span class="offset">{{ row.node.offset }}</span>
        <span class="label" :style="{ '--depth': row.depth }">
          <span v-if="row.node.tag" class="tag">{{ row.node.tag }}</span>
          <span class="name">{{ row.node.name ?? "unknown" }}</span>
        </span>
        <span class="reading">
          <span v-if="row.value" class="shown">{{ row.value }}</span>
          <span v-if="row.node.meaning" class="meaning">{{ row.node.meaning }}</span>
        </span>
      </div>
    </div>
    <p v-if="message.isCut" class="hint">Only the start is shown. <code>dynaflex decode</code> shows all of it.</p>
  </div>
</template>

<style scoped>
.message {
  container-type: inline-size;
}

.bytes {
  position: sticky;
  top: var(--sticky-top, 0);
  z-index: 1;
  max-height: 122px;
  overflow-y: auto;
  padding: 10px 14px;
  border-block: 1px solid var(--vp-c-divider);
  background: var(--vp-c-bg-alt);
  font: 13px / 22px var(--vp-font-family-mono);
}

.bytes span {
  display: inline-block;
  width: 3ch;
  text-align: center;
}

.bytes .header {
  background: var(--vp-c-brand-soft);
  color: var(--vp-c-brand-1);
}

.bytes .value {
  background: var(--vp-c-brand-3);
  color: #fff;
}

.tree {
  padding: 6px 0;
}

.row {
  display: grid;
  grid-template-columns: 4ch min(45%, 300px) minmax(0, 1fr);
  gap: 0 12px;
  padding: 2px 14px 2px 8px;
  outline-offset: -2px;
  font-size: 13px;
  line-height: 21px;
  overflow-wrap: anywhere;
}

.row.active {
  background: var(--vp-c-brand-soft);
}

.offset,
.tag,
.shown {
  font-family: var(--vp-font-family-mono);
  font-size: 12px;
}

.offset {
  color: var(--vp-c-text-2);
  text-align: right;
  white-space: nowrap;
}

.label {
  padding-left: min(var(--depth) * 12px, 45%);
}

.tag {
  margin-right: 6px;
  color: var(--vp-c-brand-1);
  font-weight: 600;
}

.unknown .name {
  color: var(--vp-c-warning-1);
  font-style: italic;
}

.shown {
  margin-right: 8px;
  font-weight: 600;
}

.meaning {
  color: var(--vp-c-text-2);
}

.hint {
  padding: 0 14px 12px;
}

@container (max-width: 460px) {
  .row {
    gap: 0 8px;
  }

  .label {
    padding-left: min(var(--depth) * 6px, 30%);
  }

  .meaning {
    display: block;
    font-size: 12px;
    line-height: 17px;
  }
}
</style>
