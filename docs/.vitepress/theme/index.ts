import { onContentUpdated, type Theme } from "vitepress";
import DefaultTheme from "vitepress/theme";
import "./site.css";
import "./tables.css";
import "./home.css";
import "./live.css";

/** The reference's sidebar is many screens long, so a link or a search would land with the page's entry out of sight. */
function revealSidebarEntry(): void {
  const sidebar = document.querySelector(".VPSidebar");
  const top = sidebar?.querySelector(".is-active")?.getBoundingClientRect().top;
  if (sidebar && top !== undefined && (top < 0 || top > sidebar.clientHeight - 40)) {
    sidebar.scrollTop += top - sidebar.clientHeight / 2;
  }
}

export default {
  extends: DefaultTheme,
  setup: () => onContentUpdated(() => requestAnimationFrame(revealSidebarEntry)),
} satisfies Theme;
